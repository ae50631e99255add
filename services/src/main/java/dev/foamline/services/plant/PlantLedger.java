package dev.foamline.services.plant;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Calibration;
import dev.foamline.schemas.InstrumentCalibration;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.Site;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.UnreadableValue;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All that the plant's events hold. Only what differs from it needs a new version. Safe for several threads. */
public final class PlantLedger {
    private static final Logger LOG = LoggerFactory.getLogger(PlantLedger.class);

    private final Map<String, NavigableMap<Integer, ProductVersion>> products = new ConcurrentSkipListMap<>();
    private final Map<List<String>, InstrumentCalibration> calibrations = new ConcurrentHashMap<>();
    private volatile Site site = new Site(0, ZoneId.systemDefault().getId(), List.of(), List.of());

    PlantLedger() {}

    public static PlantLedger read(Map<String, Object> connection, SchemaRegistry registry) {
        PlantLedger ledger = new PlantLedger();
        AvroDeserializer<PlantEvent> events = new AvroDeserializer<>(PlantEvent.class, registry);
        TopicReader.readAll(connection, Topics.PLANT_EVENTS.name(), record -> {
            try {
                Optional.ofNullable(events.deserialize(record.topic(), record.headers(), record.value()))
                        .ifPresent(ledger::add);
            } catch (UnreadableValue | DateTimeException | IllegalArgumentException e) {
                LOG.debug("a plant event cannot be used", e);
            }
        });
        return ledger;
    }

    public Site site() {
        return site;
    }

    public ZoneId zone() {
        return ZoneId.of(site.getZone());
    }

    public Set<String> products() {
        return Collections.unmodifiableSet(products.keySet());
    }

    /** Newest first. */
    public List<ProductVersion> versions(String product) {
        return List.copyOf(products.getOrDefault(product, Collections.emptyNavigableMap())
                .descendingMap()
                .values());
    }

    /** Those of the product's latest version. */
    public List<Limit> limits(String product) {
        return versions(product).stream()
                .findFirst()
                .map(ProductVersion::getLimits)
                .orElse(List.of());
    }

    /** The properties that any product limits now, by id. */
    public Map<String, Property> limitedProperties() {
        Map<String, Property> properties = new TreeMap<>();
        products()
                .forEach(product -> limits(product)
                        .forEach(limit -> properties.put(
                                limit.getProperty(), Property.of(limit.getProperty(), limit.getUnit()))));
        return properties;
    }

    public List<Calibration> calibrations(String instrument) {
        return calibrations.values().stream()
                .filter(known -> known.getInstrument().equals(instrument))
                .map(InstrumentCalibration::getCalibration)
                .sorted(Comparator.comparing(Calibration::getId))
                .toList();
    }

    /** For one thread at a time. */
    void change(Plant plant, Instant now, BiConsumer<String, PlantEvent> publish) {
        BiConsumer<String, PlantEvent> out = publish.andThen((key, event) -> add(event));
        if (!Site.newBuilder(plant.site()).setVersion(site.getVersion()).build().equals(site)) {
            out.accept(
                    "site",
                    PlantEvent.newBuilder()
                            .setSite(Site.newBuilder(plant.site())
                                    .setVersion(site.getVersion() + 1)
                                    .build())
                            .build());
        }
        plant.products().forEach(product -> change(product, now, out));
        plant.calibrations()
                .forEach((instrument, listed) -> listed.forEach(calibration -> {
                    InstrumentCalibration known = calibrations.get(List.of(instrument, calibration.getId()));
                    if (known == null || !known.getCalibration().equals(calibration)) {
                        int version = known == null ? 1 : known.getVersion() + 1;
                        out.accept(
                                instrument,
                                PlantEvent.newBuilder()
                                        .setCalibration(new InstrumentCalibration(instrument, version, calibration))
                                        .build());
                        LOG.info(
                                "instrument {}: recorded version {} of calibration {}",
                                instrument,
                                version,
                                calibration.getId());
                    }
                }));
    }

    private void change(Plant.Product product, Instant now, BiConsumer<String, PlantEvent> out) {
        ProductVersion known = versions(product.id()).stream().findFirst().orElse(null);
        if (known == null || !known.equals(version(product, known.getVersion(), known.getEffectiveFrom()))) {
            ProductVersion next = version(product, known == null ? 1 : known.getVersion() + 1, now);
            out.accept(product.id(), PlantEvent.newBuilder().setProduct(next).build());
            LOG.info(
                    "product {}: version {} of its limits holds for {}",
                    product.id(),
                    next.getVersion(),
                    known == null ? "all its panels" : "panels made from " + next.getEffectiveFrom());
        }
    }

    private ProductVersion version(Plant.Product product, int number, Instant unlessStated) {
        return new ProductVersion(
                product.id(),
                number,
                requireNonNullElse(product.from(), unlessStated),
                product.thickness(),
                product.limits(),
                site.getZone());
    }

    private void add(PlantEvent event) {
        Optional.ofNullable(event.getProduct()).ifPresent(version -> {
            version.getLimits().forEach(limit -> Property.of(limit.getProperty(), limit.getUnit()));
            products.computeIfAbsent(version.getProduct(), first -> new ConcurrentSkipListMap<>())
                    .put(version.getVersion(), version);
        });
        Optional.ofNullable(event.getCalibration())
                .ifPresent(version -> calibrations.merge(
                        List.of(
                                version.getInstrument(),
                                version.getCalibration().getId()),
                        version,
                        BinaryOperator.maxBy(Comparator.comparingInt(InstrumentCalibration::getVersion))));
        Optional.ofNullable(event.getSite())
                .filter(version -> version.getVersion() > site.getVersion())
                .ifPresent(version -> site = Site.newBuilder(version)
                        .setZone(ZoneId.of(version.getZone()).getId())
                        .build());
    }
}
