package dev.foamline.topologies.rules.verdicts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.Check;
import dev.foamline.schemas.InstrumentCalibration;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.Site;
import dev.foamline.topologies.rules.rig.CalibrationRules;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every version of the limits, and the latest of each calibration. They are few, so memory mirrors the store. */
public final class PlantSpecifications {
    private final SortedStore<PlantEvent> store;
    private final Map<String, NavigableMap<Integer, ProductVersion>> products = new HashMap<>();
    private final Map<String, Map<String, InstrumentCalibration>> instruments = new HashMap<>();
    private final IdentityHashMap<Limit, Check> untested = new IdentityHashMap<>();
    private @Nullable Site site;

    public PlantSpecifications(SortedStore<PlantEvent> store) {
        this.store = store;
        store.forEachValue(event -> {
            Optional.ofNullable(event.getSite()).ifPresent(known -> site = known);
            Optional.ofNullable(event.getProduct())
                    .ifPresent(version -> versions(version.getProduct()).put(version.getVersion(), version));
            Optional.ofNullable(event.getCalibration())
                    .ifPresent(known -> calibrations(known.getInstrument())
                            .put(known.getCalibration().getId(), known));
        });
    }

    /** Returns the time from which panels may be judged otherwise, or nothing for a repeat. */
    public Optional<Instant> apply(ProductVersion version) {
        untested.clear();
        NavigableMap<Integer, ProductVersion> known = versions(version.getProduct());
        boolean follows = known.values().stream().anyMatch(PlantSpecifications::isOpenEnded)
                && known.lastKey() < version.getVersion();
        if (version.equals(known.put(version.getVersion(), version))) {
            return Optional.empty();
        }
        store.put(
                StoreKeys.path("product", version.getProduct(), String.valueOf(version.getVersion())),
                PlantEvent.newBuilder().setProduct(version).build());
        return Optional.of(follows ? version.getEffectiveFrom() : Instant.ofEpochMilli(Long.MIN_VALUE));
    }

    /** Returns whether it is news. */
    public boolean apply(InstrumentCalibration calibration) {
        String id = calibration.getCalibration().getId();
        InstrumentCalibration known = calibrations(calibration.getInstrument()).get(id);
        if (known != null && known.getVersion() >= calibration.getVersion()) {
            return false;
        }
        calibrations(calibration.getInstrument()).put(id, calibration);
        store.put(
                StoreKeys.path("instrument", calibration.getInstrument(), id),
                PlantEvent.newBuilder().setCalibration(calibration).build());
        return true;
    }

    /** Returns whether other lines than before have stopped announcing. */
    public boolean apply(Site next) {
        Site before = site;
        if (before != null && before.getVersion() >= next.getVersion()) {
            return false;
        }
        site = next;
        store.put("site", PlantEvent.newBuilder().setSite(next).build());
        return !next.getUnannouncedLines().equals(before == null ? List.of() : before.getUnannouncedLines());
    }

    boolean mayAnnounce(String line) {
        return site == null || !site.getUnannouncedLines().contains(line);
    }

    ZoneId zone(@Nullable String product, Instant madeAt) {
        return ZoneId.of(inForce(product, madeAt).map(ProductVersion::getZone).orElse("UTC"));
    }

    /** The highest version in effect. The first also holds for all earlier time. */
    Optional<ProductVersion> inForce(@Nullable String product, Instant madeAt) {
        NavigableMap<Integer, ProductVersion> known = products.get(product);
        if (known == null) {
            return Optional.empty();
        }
        for (ProductVersion version : known.descendingMap().values()) {
            if (!version.getEffectiveFrom().isAfter(madeAt)
                    && madeAt.isBefore(requireNonNullElse(version.getEffectiveUntil(), Instant.MAX))) {
                return Optional.of(version);
            }
        }
        return known.values().stream().filter(PlantSpecifications::isOpenEnded).findFirst();
    }

    /** The check of one of these limits on a panel that has no measurement. Nearly all panels share it, so it is made once. */
    Check untestedCheck(Limit limit, Function<Limit, Check> make) {
        return untested.computeIfAbsent(limit, make);
    }

    boolean wasCalibrated(PropertyValue value) {
        return !CalibrationRules.haveLapsed(
                instruments.getOrDefault(value.getInstrument(), Map.of()).values().stream()
                        .map(InstrumentCalibration::getCalibration)
                        .toList(),
                requireNonNull(value.getMeasuredAt()));
    }

    private NavigableMap<Integer, ProductVersion> versions(String product) {
        return products.computeIfAbsent(product, first -> new TreeMap<>());
    }

    private Map<String, InstrumentCalibration> calibrations(String instrument) {
        return instruments.computeIfAbsent(instrument, first -> new TreeMap<>());
    }

    private static boolean isOpenEnded(ProductVersion version) {
        return version.getEffectiveUntil() == null;
    }
}
