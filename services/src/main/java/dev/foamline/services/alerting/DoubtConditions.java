package dev.foamline.services.alerting;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.Condition;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Doubt;
import dev.foamline.schemas.DoubtKind;
import dev.foamline.schemas.ResultStatus;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.OpenDoubts;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One cause of alerts for each instrument, line or product whose results cannot be judged, however many panels that holds up. */
final class DoubtConditions {
    /** Of each kind of doubt on each product of a line, this many of the newest are read. */
    private static final int MAX_READ = 50;

    private static final class Group {
        private final Condition.Builder condition;
        private final String reason;
        private final String first;
        private long count;

        Group(Condition.Builder condition, String first, String reason) {
            this.condition = condition;
            this.first = first;
            this.reason = reason;
        }
    }

    private final Map<String, Group> groups = new LinkedHashMap<>();

    private DoubtConditions() {}

    static Stream<Condition.Builder> of(ResultIndex index) {
        DoubtConditions found = new DoubtConditions();
        index.groups(IndexedTopic.VERDICTS, IndexQuery.ALL).stream()
                .filter(group -> !group.get(IndexField.KIND).isEmpty())
                // Those have an alert for each run of panels.
                .filter(group -> !group.get(IndexField.KIND).equals(DoubtKind.PREDICTED_TO_FAIL.name()))
                .map(group -> IndexQuery.ALL
                        .where(IndexField.LINE, group.get(IndexField.LINE))
                        .where(IndexField.PRODUCT, group.get(IndexField.PRODUCT))
                        .where(IndexField.KIND, group.get(IndexField.KIND)))
                .distinct()
                .forEach(query -> found.addPanels(index, query));
        found.addTests(index);
        return found.groups.values().stream()
                .map(group -> group.condition
                        .setLast(group.count)
                        .setMessage(group.first + (group.count > 1 ? " and " + (group.count - 1) + " more" : "") + ": "
                                + group.reason));
    }

    private void addPanels(ResultIndex index, IndexQuery query) {
        List<Verdict> newest = index.items(IndexedTopic.VERDICTS, query.limit(MAX_READ));
        Group last = null;
        for (Verdict verdict : newest) {
            last = addPanel(verdict);
        }
        if (last != null && newest.size() == MAX_READ) {
            last.count += index.count(IndexedTopic.VERDICTS, query) - MAX_READ;
        }
    }

    private Group addPanel(Verdict verdict) {
        Doubt doubt = OpenDoubts.of(verdict).get(0);
        String instrument = doubt.getInstrument();
        String line = requireNonNullElse(verdict.getLine(), "");
        String product = verdict.getProduct();
        String on = instrument == null ? "" : " on " + instrument;
        Group group;
        if (product == null || Doubts.isOfIdentity(doubt)) {
            group = add(AlertCause.UNPLACED_RESULT, Ids.join("unplaced", line), "panel " + verdict.getPanel(), doubt);
        } else if (Doubts.canBeAccepted(doubt)) {
            String subject = instrument == null ? Ids.join("doubt", "line", line) : Ids.join("doubt", instrument);
            group = add(
                    AlertCause.DOUBTED_MEASUREMENT,
                    subject,
                    "a result" + on + " is in doubt for panel " + verdict.getPanel(),
                    doubt);
        } else {
            String subject = Ids.join(RecordJson.symbol(doubt.getKind()), line, product);
            group = add(
                    AlertCause.CANNOT_JUDGE,
                    subject,
                    "there is no verdict" + on + " for panel " + verdict.getPanel(),
                    doubt);
        }
        if (group.count == 1) {
            group.condition
                    .setPanel(verdict.getPanel())
                    .setLine(verdict.getLine())
                    .setProduct(product)
                    .setInstrument(instrument)
                    .setSimulated(verdict.getSimulated());
        }
        return group;
    }

    /** A doubted check standard or study matters until its instrument has given a sound result. */
    private void addTests(ResultIndex index) {
        for (OpenDoubts.Unjudged kind : OpenDoubts.Unjudged.values()) {
            for (ConductivityResult test : index.items(
                    IndexedTopic.CONDUCTIVITY,
                    IndexQuery.ALL.where(IndexField.DISPOSITION, kind).limit(MAX_READ))) {
                String instrument = test.getProvenance().getInstrument();
                IndexQuery later = IndexQuery.ALL
                        .where(IndexField.INSTRUMENT, instrument)
                        .where(IndexField.STATE, ResultStatus.STEADY)
                        .from(test.getStartedAt().plusMillis(1));
                Group group = null;
                if (!test.getDoubts().isEmpty()
                        && index.countUpToLimit(IndexedTopic.CONDUCTIVITY, later.limit(1)) == 0) {
                    group = add(
                            AlertCause.DOUBTED_MEASUREMENT,
                            Ids.join("doubt", instrument),
                            "the latest test on " + instrument + " is in doubt",
                            test.getDoubts().get(0));
                } else if (kind == OpenDoubts.Unjudged.NO_PANEL && !test.getRunning()) {
                    group = add(
                            AlertCause.UNPLACED_RESULT,
                            Ids.join("unnamed", instrument),
                            "a test on " + instrument,
                            Doubts.of(DoubtKind.UNANNOUNCED, "it names no panel; assign it, or retract it"));
                }
                if (group != null && group.count == 1) {
                    group.condition.setInstrument(instrument).setSimulated(test.getSimulated());
                }
            }
        }
    }

    private Group add(AlertCause cause, String subject, String what, Doubt doubt) {
        Group group = groups.computeIfAbsent(
                subject, first -> new Group(ResultConditions.condition(cause, subject), what, doubt.getReason()));
        group.count++;

        return group;
    }
}
