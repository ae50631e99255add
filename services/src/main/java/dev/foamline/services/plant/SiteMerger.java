package dev.foamline.services.plant;

import dev.foamline.schemas.Instrument;
import dev.foamline.schemas.LineSignals;
import dev.foamline.schemas.OwnMaterial;
import dev.foamline.schemas.Site;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Applies what has changed between two readings of the plant file to settings that people may have changed too. */
final class SiteMerger {
    private SiteMerger() {}

    /** What differs between {@code before} and {@code after} is as in {@code after}. The rest is as in {@code current}. */
    static Site merge(Site before, Site after, Site current) {
        Site.Builder merged =
                Site.newBuilder(byField(before, after, Site.newBuilder(current).build()));
        merged.setLines(byId(before, after, current, Site::getLines, line -> line, (was, is, own) -> is));
        merged.setUnannouncedLines(
                byId(before, after, current, Site::getUnannouncedLines, line -> line, (was, is, own) -> is).stream()
                        .filter(merged.getLines()::contains)
                        .toList());
        merged.setLineSignals(
                byId(before, after, current, Site::getLineSignals, LineSignals::getLine, (was, is, own) -> is).stream()
                        .filter(stated -> merged.getLines().contains(stated.getLine()))
                        .toList());
        merged.setMaterials(
                byId(before, after, current, Site::getMaterials, OwnMaterial::getName, (was, is, own) -> is));
        merged.setInstruments(
                byId(before, after, current, Site::getInstruments, Instrument::getId, SiteMerger::instrument).stream()
                        .map(each -> each.getLine() == null || merged.getLines().contains(each.getLine())
                                ? each
                                : Instrument.newBuilder(each).setLine(null).build())
                        .toList());
        return merged.build();
    }

    /** Merges an item that the file has added or changed. {@code before} is null if it is new in the file. */
    private interface ItemMerger<T> {
        T merge(@Nullable T before, T after, T current);
    }

    /** So the mapping that a technician saved outlasts a change to the instrument's other settings. */
    private static Instrument instrument(@Nullable Instrument before, Instrument after, Instrument current) {
        return byField(
                before != null
                        ? before
                        : Instrument.newBuilder().setId(after.getId()).build(),
                after,
                Instrument.newBuilder(current).build());
    }

    private static <T extends SpecificRecord> T byField(T before, T after, T target) {
        target.getSchema().getFields().stream()
                .map(Schema.Field::pos)
                .filter(field -> !Objects.equals(before.get(field), after.get(field)))
                .forEach(field -> target.put(field, after.get(field)));
        return target;
    }

    /** The file's items come first, in its order. */
    private static <T> List<T> byId(
            Site before,
            Site after,
            Site current,
            Function<Site, List<T>> items,
            Function<T, String> id,
            ItemMerger<T> merger) {
        Map<String, T> filed = index(items.apply(before), id);
        Map<String, T> own = index(items.apply(current), id);
        List<T> merged = new ArrayList<>();
        for (T item : items.apply(after)) {
            T was = filed.get(id.apply(item));
            T present = own.remove(id.apply(item));
            if (!item.equals(was)) {
                merged.add(present == null ? item : merger.merge(was, item, present));
            } else if (present != null) {
                merged.add(present);
            }
        }
        own.keySet().removeAll(filed.keySet());
        merged.addAll(own.values());
        return merged;
    }

    private static <T> Map<String, T> index(List<T> items, Function<T, String> id) {
        Map<String, T> byId = new LinkedHashMap<>();
        items.forEach(item -> byId.put(id.apply(item), item));
        return byId;
    }
}
