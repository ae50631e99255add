package dev.foamline.services.readmodel.index;

import java.util.List;
import java.util.Locale;

/** What an entry can be found by. */
public enum IndexField {
    LINE,
    PRODUCT,
    KIND,
    STATE,
    DISPOSITION,
    CAUSE,
    PANEL,
    LOT,
    SOURCE,
    INSTRUMENT,
    KEY;

    /** These have few values. Entries that agree in all of them are counted and sorted together. */
    static final List<IndexField> GROUPING = List.of(LINE, PRODUCT, KIND, STATE, DISPOSITION, CAUSE);

    /** These have many, and an index each. */
    static final List<IndexField> LOOKUP = List.of(PANEL, LOT, SOURCE, INSTRUMENT);

    String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    static String text(Object value) {
        return value instanceof Enum<?> symbol ? symbol.name() : value.toString();
    }
}
