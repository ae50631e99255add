package dev.foamline.ops.server.replay;

import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.ConductivityCurveResult;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.DeclaredResult;
import dev.foamline.schemas.LabResult;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a replay with a scope computes: its scope, what its overrides can change, and what those depend on. A replay of the whole
 * history has no extent. Safe for several threads.
 */
final class ReplayExtent {
    private static final int PAGE_SIZE = 1000;

    /** What an extent holds. The names are stored. */
    enum Part {
        /** Panels that are judged. */
        PANEL,
        /** Sources of readings. */
        SOURCE,
        /** Sources of measurements. */
        TABLE,
        /** Lots that have all their panels in the extent. */
        LOT,
        /** Products whose charts and declared values are computed. */
        PRODUCT,
        /** Instruments whose check standards are charted. */
        STANDARD,
        /** Has the empty id if every ageing study and curve is computed. */
        STUDIES,
        /** Has the empty id once the extent is found. */
        FOUND,
        /** Has the empty id once its raw events are in the replay's own topics. */
        COPIED
    }

    private final SqliteDatabase database;

    ReplayExtent(SqliteDatabase database) {
        this.database = database;
        database.update("CREATE TABLE IF NOT EXISTS extent (part TEXT, id TEXT, PRIMARY KEY (part, id)) WITHOUT ROWID");
    }

    /** False for a replay of the whole history. */
    boolean exists() {
        return has(Part.FOUND, "");
    }

    /** Returns whether it is new. */
    boolean add(Part part, String id) {
        return !database.query(
                        "INSERT OR IGNORE INTO extent VALUES (?, ?) RETURNING 1", List.of(part.name(), id), row -> true)
                .isEmpty();
    }

    boolean has(Part part, @Nullable String id) {
        return id != null
                && !database.query(
                                "SELECT 1 FROM extent WHERE part = ? AND id = ?", List.of(part.name(), id), row -> true)
                        .isEmpty();
    }

    /** Gives the ids in order, a page at a time. */
    void forEachPage(Part part, Consumer<List<String>> action) {
        for (List<String> page = page(part, ""); !page.isEmpty(); page = page(part, page.get(page.size() - 1))) {
            action.accept(page);
        }
    }

    /** Whether a result is computed from all that it depends on. The others are only a by-product, and are not compared. */
    boolean covers(Object result) {
        if (result instanceof Lot lot) {
            return has(Part.LOT, lot.getId());
        } else if (result instanceof ChartResult chart) {
            return has(Part.PRODUCT, chart.getProduct()) || has(Part.STANDARD, chart.getInstrument());
        } else if (result instanceof DeclaredResult declared) {
            return has(Part.PRODUCT, declared.getProduct());
        } else if (result instanceof AgeingResult) {
            return has(Part.STUDIES, "");
        } else if (result instanceof ConductivityCurveResult curve) {
            return has(Part.STUDIES, "") || possibleOwners(curve).anyMatch(owner -> has(Part.PANEL, owner));
        }
        // The comparison leaves these out unless they are in the scope.
        return result instanceof Verdict
                || result instanceof Sample
                || result instanceof ConductivityResult
                || result instanceof ShrinkageResult
                || result instanceof LabResult;
    }

    /** A curve's id is its panel or product, and perhaps more after a slash. The first may have slashes too. */
    static Stream<String> possibleOwners(ConductivityCurveResult curve) {
        String id = curve.getId();
        return IntStream.rangeClosed(1, id.length())
                .filter(end -> end == id.length() || id.charAt(end) == '/')
                .mapToObj(end -> id.substring(0, end));
    }

    private List<String> page(Part part, String after) {
        return database.query(
                "SELECT id FROM extent WHERE part = ? AND id > ? ORDER BY id LIMIT " + PAGE_SIZE,
                List.of(part.name(), after),
                row -> row.getString(1));
    }
}
