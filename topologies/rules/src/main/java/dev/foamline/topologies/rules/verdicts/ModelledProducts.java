package dev.foamline.topologies.rules.verdicts;

import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.stages.ModelledSince;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Since when each product of a line has had predictions. Only the panels made since then are sent to the prediction stage. */
final class ModelledProducts {
    private static final int MAX_CACHED = 1000;

    private final SortedStore<String> index;
    private final Map<String, Instant> cached = new HashMap<>();

    ModelledProducts(SortedStore<String> index) {
        this.index = index;
    }

    /** Returns whether that is earlier than was known. */
    boolean note(ModelledSince model) {
        String key = key(model.getLine(), model.getProduct());
        if (!model.getSince().isBefore(since(key))) {
            return false;
        }
        index.put(key, model.getSince().toString());
        cached.remove(key);
        return true;
    }

    boolean covers(@Nullable PanelProduced made) {
        return made != null && !made.getMadeAt().isBefore(since(key(made.getLine(), made.getProduct())));
    }

    private Instant since(String key) {
        if (cached.size() > MAX_CACHED) {
            cached.clear();
        }
        return cached.computeIfAbsent(
                key,
                first -> Optional.ofNullable(index.get(key)).map(Instant::parse).orElse(Instant.MAX));
    }

    private static String key(String line, String product) {
        return StoreKeys.path("modelled", line, product);
    }
}
