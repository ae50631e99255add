package dev.foamline.services.plant;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Calibration;
import dev.foamline.schemas.Instrument;
import dev.foamline.schemas.InstrumentCalibration;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.LineSignals;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.Site;
import dev.foamline.schemas.UnitSystem;
import dev.foamline.schemas.wire.GeneratedClasses;
import dev.foamline.services.units.DisplayUnits;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that the plant's events hold. Safe for several threads. */
public final class PlantHistory {
    private static final Instant ALL_HISTORY = Instant.parse("1900-01-01T00:00:00Z");
    private static final List<String> USUAL_CAUSES = List.of(
            "Conductivity",
            "Density",
            "Dimensions",
            "Strength",
            "Shrinkage",
            "Voids or blisters",
            "Facing",
            "Damage in handling",
            "Measurement error",
            "Other");
    private static final List<String> USUAL_ACTIONS = List.of(
            "Tested again", "Accepted by concession", "Downgraded", "Reworked", "Process adjusted", "Discarded");

    private final Map<String, NavigableMap<Integer, ProductVersion>> products = new ConcurrentSkipListMap<>();
    private final Map<List<String>, InstrumentCalibration> calibrations = new ConcurrentHashMap<>();

    /** The latest that came from a plant file. A file that still says so must not undo what people have changed since. */
    private final Map<String, ProductVersion> filedProducts = new ConcurrentHashMap<>();

    private final Map<List<String>, InstrumentCalibration> filedCalibrations = new ConcurrentHashMap<>();
    private final Set<String> everMapped = ConcurrentHashMap.newKeySet();
    private final AtomicLong changes = new AtomicLong();
    private volatile Site site = emptySite();
    private volatile Site filedSite = site;

    public PlantHistory() {}

    /** That of a plant of which nothing has been said. */
    public static Site emptySite() {
        GeneratedClasses.trust();
        return Site.newBuilder()
                .setVersion(0)
                .setZone(ZoneId.systemDefault().getId())
                .build();
    }

    public Site site() {
        return site;
    }

    public ZoneId zone() {
        return ZoneId.of(site.getZone());
    }

    public ShiftCalendar shifts() {
        return new ShiftCalendar(site.getShifts(), zone());
    }

    /** The plant's own, or else the usual ones. */
    public List<String> causeCodes() {
        return site.getCauseCodes().isEmpty() ? USUAL_CAUSES : site.getCauseCodes();
    }

    /** Likewise. */
    public List<String> actionCodes() {
        return site.getActionCodes().isEmpty() ? USUAL_ACTIONS : site.getActionCodes();
    }

    /** They leave the plant's own names as they are. */
    public DisplayUnits units(UnitSystem system) {
        return DisplayUnits.of(
                system,
                Stream.of(
                                products().stream(),
                                site.getLines().stream(),
                                site.getInstruments().stream().map(Instrument::getId))
                        .flatMap(Function.identity()));
    }

    public Optional<Instrument> instrument(String id) {
        return site.getInstruments().stream()
                .filter(each -> each.getId().equals(id))
                .findFirst();
    }

    /** The instruments that have a mapping for their logs, or once had one. */
    public Set<String> everMapped() {
        return Set.copyOf(everMapped);
    }

    /** Goes up whenever anything changes. */
    public long changes() {
        return changes.get();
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

    /** The latest version that has no end. */
    public Optional<ProductVersion> current(String product) {
        return versions(product).stream()
                .filter(version -> version.getEffectiveUntil() == null)
                .findFirst();
    }

    /** The number of the product's latest version, or 0. */
    public int latestVersion(String product) {
        return versions(product).stream()
                .findFirst()
                .map(ProductVersion::getVersion)
                .orElse(0);
    }

    /** Those of the product's latest version. */
    public List<Limit> limits(String product) {
        return current(product).map(ProductVersion::getLimits).orElse(List.of());
    }

    /** The nominal one. */
    public Optional<Double> thickness(String product) {
        return current(product).map(ProductVersion::getThickness);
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

    /** The events that would make what differs in {@code plant} hold for the panels made in a range. Nothing is recorded. */
    public List<PlantEvent> propose(PlantDefinition plant, @Nullable Instant from, @Nullable Instant until) {
        Stream<PlantEvent.Builder> limits = plant.products().stream()
                .filter(this::differsFromCurrent)
                .map(product -> ProductVersion.newBuilder(next(product, requireNonNullElse(from, ALL_HISTORY)))
                        .setEffectiveUntil(until)
                        .build())
                .map(version -> PlantEvent.newBuilder().setProduct(version));
        return Stream.concat(
                        limits,
                        newCalibrations(plant.calibrations())
                                .map(next -> PlantEvent.newBuilder().setCalibration(next)))
                .map(PlantEvent.Builder::build)
                .toList();
    }

    /** Whether another change has taken the version that {@link #propose} gave this one. */
    public boolean hasOvertaken(PlantEvent proposed) {
        ProductVersion product = proposed.getProduct();
        if (product != null) {
            return versions(product.getProduct()).stream()
                    .anyMatch(known -> known.getVersion() >= product.getVersion() && !known.equals(product));
        }
        InstrumentCalibration calibration = requireNonNull(proposed.getCalibration());
        InstrumentCalibration known = calibrations.get(key(calibration));
        return known != null && known.getVersion() >= calibration.getVersion() && !known.equals(calibration);
    }

    /** What the plant file said when it was last recorded. */
    Site filedSite() {
        return filedSite;
    }

    boolean differsFromCurrent(PlantDefinition.Product product) {
        return differs(product, current(product.id()).orElse(null));
    }

    boolean differsFromFiled(PlantDefinition.Product product) {
        return differs(product, filedProducts.get(product.id()));
    }

    /** The next version of each that differs from the current one. */
    Stream<InstrumentCalibration> newCalibrations(Map<String, List<Calibration>> byInstrument) {
        return calibrationsBeyond(byInstrument, calibrations);
    }

    /** The next version of each that differs from what the plant file said before. */
    Stream<InstrumentCalibration> newlyFiledCalibrations(Map<String, List<Calibration>> byInstrument) {
        return calibrationsBeyond(byInstrument, filedCalibrations);
    }

    ProductVersion next(PlantDefinition.Product product, Instant unlessStated) {
        return new ProductVersion(
                product.id(),
                latestVersion(product.id()) + 1,
                requireNonNullElse(product.from(), unlessStated),
                product.thickness(),
                product.limits(),
                site.getZone(),
                null);
    }

    synchronized void add(PlantEvent event) {
        boolean filed = event.getApproval() == null && event.getEditedBy() == null;
        Optional.ofNullable(event.getProduct()).ifPresent(version -> {
            version.getLimits().forEach(limit -> Property.of(limit.getProperty(), limit.getUnit()));
            products.computeIfAbsent(version.getProduct(), first -> new ConcurrentSkipListMap<>())
                    .put(version.getVersion(), version);
            if (filed) {
                filedProducts.merge(
                        version.getProduct(),
                        version,
                        (old, later) -> old.getVersion() > later.getVersion() ? old : later);
            }
        });
        Optional.ofNullable(event.getCalibration()).ifPresent(version -> {
            BinaryOperator<InstrumentCalibration> highest =
                    BinaryOperator.maxBy(Comparator.comparingInt(InstrumentCalibration::getVersion));
            calibrations.merge(key(version), version, highest);
            if (filed) {
                filedCalibrations.merge(key(version), version, highest);
            }
        });
        Optional.ofNullable(event.getSite())
                .filter(version -> version.getVersion() > site.getVersion())
                .ifPresent(version -> {
                    ShiftCalendar.check(version.getShifts());
                    site = Site.newBuilder(version)
                            .setZone(ZoneId.of(version.getZone()).getId())
                            .build();
                    filedSite = filed ? requireNonNullElse(event.getSiteInFile(), site) : filedSite;
                    site.getInstruments().stream()
                            .filter(instrument -> instrument.getLog() != null)
                            .forEach(instrument -> everMapped.add(instrument.getId()));
                });
        changes.incrementAndGet();
    }

    private Stream<InstrumentCalibration> calibrationsBeyond(
            Map<String, List<Calibration>> byInstrument, Map<List<String>, InstrumentCalibration> known) {
        return byInstrument.entrySet().stream()
                .flatMap(listed -> listed.getValue().stream().flatMap(calibration -> {
                    List<String> key = List.of(listed.getKey(), calibration.getId());
                    boolean same = Optional.ofNullable(known.get(key))
                            .filter(old -> old.getCalibration().equals(calibration))
                            .isPresent();
                    int latest = Optional.ofNullable(calibrations.get(key))
                            .map(InstrumentCalibration::getVersion)
                            .orElse(0);
                    return same
                            ? Stream.empty()
                            : Stream.of(new InstrumentCalibration(listed.getKey(), latest + 1, calibration));
                }));
    }

    private static boolean differs(PlantDefinition.Product product, @Nullable ProductVersion known) {
        return known == null
                || !product.limits().equals(known.getLimits())
                || !Objects.equals(product.thickness(), known.getThickness())
                || (product.from() != null && !product.from().equals(known.getEffectiveFrom()));
    }

    private static List<String> key(InstrumentCalibration version) {
        return List.of(version.getInstrument(), version.getCalibration().getId());
    }

    /** What people have stated of a line's signals. */
    public Optional<LineSignals> signalsOf(String line) {
        return site().getLineSignals().stream()
                .filter(stated -> stated.getLine().equals(line))
                .findFirst();
    }
}
