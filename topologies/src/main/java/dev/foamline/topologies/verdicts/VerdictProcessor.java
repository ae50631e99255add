package dev.foamline.topologies.verdicts;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.PanelState;
import dev.foamline.schemas.stages.PanelUpdate;
import dev.foamline.topologies.flow.Change;
import dev.foamline.topologies.flow.Flow;
import dev.foamline.topologies.flow.StoreKeys;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Keeps all that is known of a panel, and judges it again whenever any of that, or its product's limits, changes. */
final class VerdictProcessor extends ContextualProcessor<String, PanelUpdate, String, Change<Verdict>> {
    private static final String PANELS = "panels";
    private static final String RESULTS = "panel-results";
    private static final String BY_PRODUCT = "panels-by-product";
    private static final String LIMITS = "limits";
    private static final PanelUpdate NO_NEWS = new PanelUpdate();

    static String[] addStores(Flow flow) {
        flow.addStore(PANELS, PanelState.class);
        flow.addStore(RESULTS, ConductivityResult.class);
        flow.addIndex(BY_PRODUCT);
        flow.addStore(LIMITS, ProductVersion.class);
        return new String[] {PANELS, RESULTS, BY_PRODUCT, LIMITS};
    }

    @Override
    public void process(Record<String, PanelUpdate> record) {
        PanelUpdate update = record.value();
        ProductVersion version = update.getLimits();
        if (version != null) {
            adopt(version);
            return;
        }
        String panel = record.key();
        Optional.ofNullable(update.getConductivity())
                .ifPresent(result -> results().put(StoreKeys.of(panel, result.getId()), result));
        Optional.ofNullable(update.getResultRemoved()).ifPresent(id -> results().delete(StoreKeys.of(panel, id)));
        judge(panel, update);
    }

    private void adopt(ProductVersion version) {
        String product = version.getProduct();
        List<ProductVersion> known = StoreKeys.list(limits(), product);
        if (known.contains(version)) {
            return;
        }
        limits().put(StoreKeys.of(product, String.valueOf(version.getVersion())), version);
        if (!known.isEmpty() && known.stream().allMatch(other -> other.getVersion() < version.getVersion())) {
            StoreKeys.forEach(
                    byProduct(),
                    product,
                    version.getEffectiveFrom(),
                    Instant.ofEpochMilli(Long.MAX_VALUE),
                    panel -> judge(panel, NO_NEWS));
        } else {
            StoreKeys.forEach(byProduct(), product, panel -> judge(panel, NO_NEWS));
        }
    }

    private void judge(String panel, PanelUpdate news) {
        PanelState state = panels().get(panel);
        PanelProduced produced = news.getProduced() != null || state == null ? news.getProduced() : state.getProduced();
        ShrinkageResult shrinkage = news.getShrinkage() != null || news.getShrinkageRemoved() || state == null
                ? news.getShrinkage()
                : state.getShrinkage();
        Verdict before = state == null ? null : state.getVerdict();
        Verdict after = Judge.verdict(
                        panel,
                        produced,
                        StoreKeys.list(results(), panel),
                        shrinkage,
                        product -> StoreKeys.list(limits(), product))
                .orElse(null);

        panels().put(panel, after == null ? null : new PanelState(produced, after, shrinkage));
        Optional<String> was = indexKey(before);
        Optional<String> is = indexKey(after);
        if (!was.equals(is)) {
            was.ifPresent(byProduct()::delete);
            is.ifPresent(key -> byProduct().put(key, panel));
        }
        if (!Objects.equals(before, after)) {
            context()
                    .forward(new Record<>(
                            panel, new Change<>(before, after), context().currentSystemTimeMs()));
        }
    }

    private static Optional<String> indexKey(@Nullable Verdict verdict) {
        return Optional.ofNullable(verdict)
                .flatMap(v -> Optional.ofNullable(v.getProduct())
                        .map(product -> StoreKeys.of(product, v.getMadeAt(), v.getPanel())));
    }

    private KeyValueStore<String, PanelState> panels() {
        return context().getStateStore(PANELS);
    }

    private KeyValueStore<String, ConductivityResult> results() {
        return context().getStateStore(RESULTS);
    }

    private KeyValueStore<String, String> byProduct() {
        return context().getStateStore(BY_PRODUCT);
    }

    private KeyValueStore<String, ProductVersion> limits() {
        return context().getStateStore(LIMITS);
    }
}
