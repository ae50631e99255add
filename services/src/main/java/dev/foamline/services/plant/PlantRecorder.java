package dev.foamline.services.plant;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.Calibration;
import dev.foamline.schemas.ChangedValue;
import dev.foamline.schemas.InstrumentCalibration;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.Site;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records changes to the plant as events, each with its entry in the audit trail. The latest change to a setting holds, whether
 * it was made in the plant file or by a person. Safe for several threads.
 */
public final class PlantRecorder {
    private static final Logger LOG = LoggerFactory.getLogger(PlantRecorder.class);

    /** Who makes a change, why, and when. The reason may be empty. */
    public record Author(String name, String reason, Instant at) {}

    private final PlantHistory history;
    private final BiConsumer<String, PlantEvent> publish;
    private final BiConsumer<String, OperatorEvent> audit;

    public PlantRecorder(
            PlantHistory history, BiConsumer<String, PlantEvent> publish, BiConsumer<String, OperatorEvent> audit) {
        this.history = history;
        this.publish = publish;
        this.audit = audit;
    }

    public PlantHistory history() {
        return history;
    }

    /** Records what has changed in the plant file since it was last recorded. */
    public synchronized void recordFile(PlantDefinition file, Author author) {
        Site before = withVersion(history.filedSite(), 0);
        if (!file.site().equals(before)) {
            Site merged = SiteMerger.merge(before, file.site(), withVersion(history.site(), 0));
            record(siteEvent(merged).setSiteInFile(merged.equals(file.site()) ? null : file.site()), author);
        }
        file.products().stream()
                .filter(history::differsFromFiled)
                .forEach(product ->
                        record(PlantEvent.newBuilder().setProduct(history.next(product, author.at)), author));
        history.newlyFiledCalibrations(file.calibrations())
                .forEach(next -> record(PlantEvent.newBuilder().setCalibration(next), author));
        followZone(author);
    }

    /** Returns what changed, as do the other edits. {@code edit} gets the current settings. */
    public synchronized List<ChangedValue> editSite(UnaryOperator<Site> edit, Author author) {
        Site edited = edit.apply(history.site());
        if (edited.equals(history.site())) {
            return List.of();
        }
        List<ChangedValue> changes = record(siteEvent(edited).setEditedBy(author.name), author);
        followZone(author);
        return changes;
    }

    public synchronized List<ChangedValue> editProduct(PlantDefinition.Product product, Author author) {
        return history.differsFromCurrent(product)
                ? record(
                        PlantEvent.newBuilder()
                                .setProduct(history.next(product, author.at))
                                .setEditedBy(author.name),
                        author)
                : List.of();
    }

    public synchronized List<ChangedValue> editCalibration(String instrument, Calibration calibration, Author author) {
        return history.newCalibrations(Map.of(instrument, List.of(calibration)))
                .findFirst()
                .map(next -> record(PlantEvent.newBuilder().setCalibration(next).setEditedBy(author.name), author))
                .orElse(List.of());
    }

    /** A product's version names the zone whose days make its lots. */
    private void followZone(Author author) {
        history.products().stream()
                .flatMap(product -> history.current(product).stream())
                .filter(version -> !version.getZone().equals(history.site().getZone()))
                .map(version -> history.next(
                        new PlantDefinition.Product(
                                version.getProduct(), version.getThickness(), version.getLimits(), null),
                        Collections.max(List.of(author.at, version.getEffectiveFrom()))))
                .toList()
                .forEach(next -> record(PlantEvent.newBuilder().setProduct(next).setEditedBy(author.name), author));
    }

    private PlantEvent.Builder siteEvent(Site next) {
        return PlantEvent.newBuilder().setSite(withVersion(next, history.site().getVersion() + 1));
    }

    private List<ChangedValue> record(PlantEvent.Builder change, Author author) {
        PlantEvent event = change.build();
        ProductVersion product = event.getProduct();
        InstrumentCalibration calibration = event.getCalibration();
        String key =
                product != null ? product.getProduct() : calibration != null ? calibration.getInstrument() : "site";
        OperatorEvent note = PlantChangeDescriber.of(event, history, author);
        // The note goes first, so that a crash between the two can repeat it but never lose it.
        audit.accept(key, note);
        publish.accept(key, event);
        history.add(event);
        if (product != null) {
            LOG.info(
                    "product {}: version {} of its limits holds for {}",
                    key,
                    product.getVersion(),
                    product.getVersion() == 1 ? "all its panels" : "panels made from " + product.getEffectiveFrom());
        } else if (calibration != null) {
            LOG.info(
                    "instrument {}: recorded version {} of calibration {}",
                    key,
                    calibration.getVersion(),
                    calibration.getCalibration().getId());
        }
        return requireNonNull(note.getChangeNoted()).getValues();
    }

    private static Site withVersion(Site site, int version) {
        return Site.newBuilder(site).setVersion(version).build();
    }
}
