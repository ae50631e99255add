package dev.foamline.services.reports.periods;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertState;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.plant.ShiftCalendar;
import dev.foamline.services.readmodel.history.CauseCounts;
import dev.foamline.services.readmodel.history.ProductionCounts;
import dev.foamline.services.readmodel.index.ActionKind;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.AuditDescription;
import dev.foamline.services.readmodel.views.DueTest;
import dev.foamline.services.readmodel.views.WrittenNote;
import dev.foamline.services.units.DisplayUnits;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What happened in one shift, and what it leaves to the next. Panels count by when they were made, and as they stand now. */
public final class ShiftReport {
    /** A decision on ticked panels is an action for each. */
    private static final int MAX_ACTIONS_READ = 20_000;

    private static final int MAX_PANELS_NAMED = 5;

    private final ResultIndex index;
    private final PlantHistory plant;
    private final @Nullable String line;
    private final DisplayUnits units;
    private final IndexQuery period;
    private final PeriodSections common;

    private ShiftReport(
            ResultIndex index,
            PlantHistory plant,
            ShiftCalendar.Period shift,
            @Nullable String line,
            DisplayUnits units) {
        this.index = index;
        this.plant = plant;
        this.line = line;
        this.units = units;
        this.period = panelsOf(shift, line);
        this.common = new PeriodSections(index, plant, period, units);
    }

    /** With no {@code line}, of the whole plant. */
    public static ReportDocument of(
            ResultIndex index,
            PlantHistory plant,
            ShiftCalendar.Period shift,
            @Nullable String line,
            DisplayUnits units,
            Instant now) {
        ShiftReport report = new ShiftReport(index, plant, shift, line, units);
        PeriodSections common = report.common;
        List<ReportDocument.Section> sections = new ArrayList<>(List.of(
                report.notes(),
                common.production(),
                common.samples(common.series()),
                common.failures(),
                report.decisions(),
                report.alerts()));
        // What is open now says nothing of an older shift.
        Instant current = plant.shifts().atOrBefore(now).from();
        if (!shift.from().isAfter(now)
                && !shift.from()
                        .isBefore(plant.shifts()
                                .atOrBefore(current.minusMillis(1))
                                .from())) {
            sections.add(1, report.stillOpen(now));
        }
        return new ReportDocument(
                "Shift report: " + shift.shift() + ", " + LocalDate.ofInstant(shift.from(), plant.zone()),
                requireNonNullElse(line, "All lines") + " · " + common.time(shift.from()) + " to "
                        + common.time(shift.until()) + " (" + plant.zone() + ")",
                sections);
    }

    public static IndexQuery panelsOf(ShiftCalendar.Period shift, @Nullable String line) {
        return IndexQuery.ALL.from(shift.from()).until(shift.until()).where(IndexField.LINE, line);
    }

    private ReportDocument.Section notes() {
        return ReportDocument.Section.of(
                "Handover notes",
                List.of("Written", "By", "Line", "Note"),
                WrittenNote.within(index, ActionKind.HANDOVER_NOTE, period, note -> true).stream()
                        .map(note -> List.of(
                                common.time(note.at()),
                                note.by(),
                                requireNonNullElse(note.line(), "All"),
                                note.text())),
                "Nobody has written one.");
    }

    private ReportDocument.Section stillOpen(Instant now) {
        IndexQuery own = IndexQuery.ALL.where(IndexField.LINE, line);
        Stream<List<String>> held =
                ProductionCounts.of(index, own.where(IndexField.DISPOSITION, Disposition.HELD)).stream()
                        .map(run -> List.of(
                                PeriodSections.name(run.line()),
                                "Held panels of " + PeriodSections.name(run.product()) + ": " + run.held()));
        Stream<List<String>> alerts = CauseCounts.sum(
                        index.groups(IndexedTopic.ALERTS, own.where(IndexField.STATE, AlertState.OPEN)).stream(),
                        IndexField.LINE)
                .stream()
                .map(open ->
                        List.of(PeriodSections.name(open.name()), "Alerts that nobody has answered: " + open.count()));
        Stream<List<String>> tests = DueTest.all(index, plant, line, now).stream()
                .filter(test -> test.urgency() != DueTest.Urgency.UPCOMING)
                .map(test -> List.of(
                        PeriodSections.name(test.line()),
                        (test.urgency() == DueTest.Urgency.OVERDUE ? "Overdue: " : "Due: ") + test.what() + " ("
                                + (test.kind() == DueTest.Kind.RETEST
                                        ? test.panel()
                                        : requireNonNullElse(test.instrument(), String.valueOf(test.product())))
                                + ")"));
        return ReportDocument.Section.of(
                "Open now, from this shift or earlier",
                List.of("Line", "What"),
                Stream.of(held, alerts, tests).flatMap(Function.identity()).limit(PeriodSections.MAX_LISTED),
                "No panel is held, no alert is unanswered, and no test is due.");
    }

    /** A decision on a whole lot or filter is listed for every line. */
    private ReportDocument.Section decisions() {
        IndexQuery made =
                IndexQuery.ALL.from(Instant.ofEpochMilli(period.from())).until(Instant.ofEpochMilli(period.until()));
        Map<List<String>, List<String>> subjects = new LinkedHashMap<>();
        index.stream(
                        IndexedTopic.ACTIONS,
                        made.where(IndexField.KIND, ActionKind.DECISION).oldestFirst())
                .limit(MAX_ACTIONS_READ)
                .forEach(action -> {
                    AuditDescription what = AuditDescription.of(action, plant.zone());
                    if (action.getChangeNoted() != null || isOnLine(what.subject())) {
                        subjects.computeIfAbsent(
                                        List.of(
                                                common.time(action.getAt()),
                                                action.getBy(),
                                                what.verb(),
                                                AuditDescription.reason(action)),
                                        first -> new ArrayList<>())
                                .add(what.subject());
                    }
                });
        return PeriodSections.limited(
                ReportDocument.Section.of(
                        "Decisions",
                        List.of("When", "By", "What", "Why"),
                        subjects.entrySet().stream()
                                .limit(PeriodSections.MAX_LISTED)
                                .map(each -> List.of(
                                        each.getKey().get(0),
                                        each.getKey().get(1),
                                        each.getKey().get(2) + " " + named(each.getValue()),
                                        each.getKey().get(3))),
                        "Nobody released, held, scrapped or retested a panel."),
                subjects.size());
    }

    private ReportDocument.Section alerts() {
        List<Alert> raised =
                index.items(IndexedTopic.ALERTS, period.oldestFirst().limit(PeriodSections.MAX_LISTED + 1));
        return PeriodSections.limited(
                ReportDocument.Section.of(
                        "Alerts raised",
                        List.of("Raised", "Line", "Alert", "Now"),
                        raised.stream()
                                .limit(PeriodSections.MAX_LISTED)
                                .map(alert -> List.of(
                                        common.time(alert.getRaisedAt()),
                                        PeriodSections.name(alert.getLine()),
                                        (alert.getPanel() == null ? "" : alert.getPanel() + ": ")
                                                + units.text(alert.getMessage(), alert.getProduct()),
                                        RecordJson.symbol(alert.getState()))),
                        "None was raised."),
                raised.size());
    }

    private boolean isOnLine(String panel) {
        return line == null
                || index.get(IndexedTopic.VERDICTS, panel)
                        .map(Verdict::getLine)
                        .filter(line::equals)
                        .isPresent();
    }

    private static String named(List<String> panels) {
        return String.join(", ", panels.subList(0, Math.min(MAX_PANELS_NAMED, panels.size())))
                + (panels.size() > MAX_PANELS_NAMED ? " and " + (panels.size() - MAX_PANELS_NAMED) + " more" : "");
    }
}
