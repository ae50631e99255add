package dev.foamline.ops.server.replay;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Provenance;
import dev.foamline.schemas.ReplayScope;
import dev.foamline.schemas.Rule;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.RuleOverride;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.readmodel.index.TestDuration;
import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The sources and panels that a replay is about. A source is in whole or not at all, so no test is cut in two. */
final class ReplaySelection {
    private static final int PAGE_SIZE = 1000;

    private final SqliteDatabase database;
    private final ReplayScope scope;
    private final List<RuleOverride> rules;

    ReplaySelection(SqliteDatabase database, ReplayScope scope, List<RuleOverride> rules) {
        this.database = database;
        this.scope = scope;
        this.rules = rules;
        database.update(
                "CREATE TABLE IF NOT EXISTS sources (source TEXT PRIMARY KEY, instrument TEXT, superseded INT DEFAULT 0)");
        database.update("CREATE TABLE IF NOT EXISTS tested (panel TEXT PRIMARY KEY)");
    }

    /** Goes by what live says of each test. */
    void choose(ResultPairs pairs) {
        pairs.forEach(
                Topics.CONDUCTIVITY,
                pair -> pair.sides()
                        .forEach(result -> choose(
                                result,
                                Optional.ofNullable(result.getTest().getPanel())
                                        .flatMap(id -> pairs.live(Topics.VERDICTS, id)))));
    }

    /** Takes a live result's source and panel if it is in the scope, and returns whether it is. {@code verdict} is that panel's. */
    boolean choose(ConductivityResult result, Optional<Verdict> verdict) {
        Provenance origin = result.getProvenance();
        String line = verdict.map(Verdict::getLine).orElse(result.getTest().getLine());
        boolean inPeriod = overlaps(result.getStartedAt(), TestDuration.end(result))
                || verdict.filter(this::wasMadeInRange).isPresent();
        if (!inPeriod || !allows(scope.getInstruments(), origin.getInstrument()) || !allows(scope.getLines(), line)) {
            return false;
        }
        database.update(
                "INSERT OR IGNORE INTO sources (source, instrument) VALUES (?, ?)",
                origin.getSource(),
                origin.getInstrument());
        Optional.ofNullable(result.getTest().getPanel())
                .ifPresent(id -> database.update("INSERT OR IGNORE INTO tested VALUES (?)", id));
        return true;
    }

    boolean isEverything() {
        return scope.equals(new ReplayScope(null, null, List.of(), List.of()));
    }

    boolean has(ConductivityResult result) {
        return isEverything() || instrument(result.getProvenance().getSource()).isPresent();
    }

    boolean has(Verdict verdict) {
        boolean measured = verdict.getMeasurements().stream()
                .anyMatch(value -> allows(scope.getInstruments(), value.getInstrument()));
        return (allows(scope.getLines(), verdict.getLine())
                        && wasMadeInRange(verdict)
                        && (measured || scope.getInstruments().isEmpty()))
                || !database.query("SELECT 1 FROM tested WHERE panel = ?", List.of(verdict.getPanel()), row -> true)
                        .isEmpty();
    }

    /** Safe for several threads. */
    Optional<Rule> rule(String source) {
        return rules.isEmpty()
                ? Optional.empty()
                : instrument(source)
                        .flatMap(instrument -> rules.stream()
                                .filter(rule -> requireNonNullElse(rule.getInstrument(), instrument)
                                        .equals(instrument))
                                .reduce((earlier, later) -> later))
                        .map(RuleOverride::getRule);
    }

    /** Gives the sources that get another rule, a page at a time. */
    void forEachPageOfRules(Consumer<Map<String, Rule>> action) {
        for (List<String> page = rules.isEmpty() ? List.of() : sourcesAfter("");
                !page.isEmpty();
                page = sourcesAfter(page.get(page.size() - 1))) {
            Map<String, Rule> found = new LinkedHashMap<>();
            page.forEach(source -> rule(source).ifPresent(rule -> found.put(source, rule)));
            action.accept(found);
        }
    }

    /** Notes that the replay found other plateaus in this source. */
    void supersede(String source) {
        database.update("UPDATE sources SET superseded = 1 WHERE source = ?", source);
    }

    /** Up to {@code most} such sources, in order. */
    List<String> superseded(String after, int most) {
        return database.query(
                "SELECT source FROM sources WHERE superseded AND source > ? ORDER BY source LIMIT ?",
                List.of(after, most),
                row -> row.getString(1));
    }

    private List<String> sourcesAfter(String source) {
        return database.query(
                "SELECT source FROM sources WHERE source > ? ORDER BY source LIMIT " + PAGE_SIZE,
                List.of(source),
                row -> row.getString(1));
    }

    private Optional<String> instrument(String source) {
        return database
                .query("SELECT instrument FROM sources WHERE source = ?", List.of(source), row -> row.getString(1))
                .stream()
                .findFirst();
    }

    private boolean wasMadeInRange(Verdict verdict) {
        return overlaps(verdict.getMadeAt(), verdict.getMadeAt());
    }

    private boolean overlaps(Instant first, Instant last) {
        return !last.isBefore(requireNonNullElse(scope.getFrom(), Instant.MIN))
                && first.isBefore(requireNonNullElse(scope.getTo(), Instant.MAX));
    }

    private static boolean allows(List<String> wanted, @Nullable String name) {
        return wanted.isEmpty() || (name != null && wanted.contains(name));
    }
}
