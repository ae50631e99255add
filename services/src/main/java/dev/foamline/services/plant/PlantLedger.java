package dev.foamline.services.plant;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.InstrumentCalibration;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.UnreadableValue;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The latest version of all that the plant's events hold. Only what differs from it needs a new one. */
public final class PlantLedger {
    private static final Logger LOG = LoggerFactory.getLogger(PlantLedger.class);

    private final Map<String, ProductVersion> products = new TreeMap<>();
    private final Map<List<String>, InstrumentCalibration> calibrations = new HashMap<>();

    PlantLedger() {}

    /** Records what the plant changes, and returns the ledger as it then stands. */
    public static PlantLedger record(
            Plant plant,
            Instant now,
            Map<String, Object> connection,
            SchemaRegistry registry,
            EventPublisher publisher) {
        PlantLedger ledger = new PlantLedger();
        AvroDeserializer<PlantEvent> events = new AvroDeserializer<>(PlantEvent.class, registry);
        TopicReader.readAll(connection, Topics.PLANT_EVENTS.name(), record -> {
            try {
                Optional.ofNullable(events.deserialize(record.topic(), record.headers(), record.value()))
                        .ifPresent(ledger::add);
            } catch (UnreadableValue e) {
                LOG.debug("left to the dead letters", e);
            }
        });
        ledger.change(plant, now, (key, event) -> publisher.publish(Topics.PLANT_EVENTS, key, event));
        return ledger;
    }

    public Set<String> products() {
        return Collections.unmodifiableSet(products.keySet());
    }

    public boolean calibrates(String instrument) {
        return calibrations.values().stream()
                .anyMatch(known -> known.getInstrument().equals(instrument));
    }

    void change(Plant plant, Instant now, BiConsumer<String, PlantEvent> publish) {
        BiConsumer<String, PlantEvent> out = publish.andThen((key, event) -> add(event));
        for (Plant.Product product : plant.products()) {
            ProductVersion known = products.get(product.id());
            if (known == null || differs(known, product)) {
                ProductVersion next = new ProductVersion(
                        product.id(),
                        known == null ? 1 : known.getVersion() + 1,
                        requireNonNullElse(product.from(), now),
                        product.thickness(),
                        product.limits());
                out.accept(product.id(), new PlantEvent(next, null));
                LOG.info(
                        "product {}: version {} of its limits holds for {}",
                        product.id(),
                        next.getVersion(),
                        known == null ? "all its panels" : "panels made from " + next.getEffectiveFrom());
            }
        }
        plant.calibrations()
                .forEach((instrument, listed) -> listed.forEach(calibration -> {
                    InstrumentCalibration known = calibrations.get(List.of(instrument, calibration.getId()));
                    if (known == null || !known.getCalibration().equals(calibration)) {
                        int version = known == null ? 1 : known.getVersion() + 1;
                        out.accept(
                                instrument,
                                new PlantEvent(null, new InstrumentCalibration(instrument, version, calibration)));
                        LOG.info(
                                "instrument {}: recorded version {} of calibration {}",
                                instrument,
                                version,
                                calibration.getId());
                    }
                }));
    }

    private static boolean differs(ProductVersion known, Plant.Product product) {
        return !known.getLimits().equals(product.limits())
                || !Objects.equals(known.getThickness(), product.thickness())
                || (product.from() != null && !known.getEffectiveFrom().equals(product.from()));
    }

    private void add(PlantEvent event) {
        Optional.ofNullable(event.getProduct())
                .ifPresent(version -> products.merge(
                        version.getProduct(),
                        version,
                        BinaryOperator.maxBy(Comparator.comparingInt(ProductVersion::getVersion))));
        Optional.ofNullable(event.getCalibration())
                .ifPresent(version -> calibrations.merge(
                        List.of(
                                version.getInstrument(),
                                version.getCalibration().getId()),
                        version,
                        BinaryOperator.maxBy(Comparator.comparingInt(InstrumentCalibration::getVersion))));
    }
}
