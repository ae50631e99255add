package dev.foamline.topologies.rules;

import dev.foamline.schemas.Acceptance;
import dev.foamline.schemas.Decision;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Hold;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.Retraction;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.schemas.wire.GeneratedClasses;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Events of a plant that makes panel P-N in minute N, and measures plain values. */
public final class PanelTestEvents {
    /** When its values are sent, which is after every panel was made. */
    public static final Instant SENT = minute(1_000_000);

    static {
        GeneratedClasses.trust();
    }

    private PanelTestEvents() {}

    public static List<TestEvent> limits(int version, Limit.Builder... limits) {
        return List.of(new TestEvent(
                Topics.PLANT_EVENTS,
                "pir",
                PlantEvent.newBuilder()
                        .setProduct(new ProductVersion(
                                "pir",
                                version,
                                Instant.EPOCH,
                                0.05,
                                Stream.of(limits).map(Limit.Builder::build).toList(),
                                "Asia/Tokyo",
                                null))
                        .build()));
    }

    public static Limit.Builder density() {
        return Limit.newBuilder().setProperty("density").setMin(30.0).setMax(40.0);
    }

    public static Instant minute(int number) {
        return RigTestEvents.MORNING.plusSeconds(60L * number);
    }

    public static List<TestEvent> panels(int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(i -> RigTestEvents.made("P-" + i, minute(i)).get(0))
                .toList();
    }

    public static PropertyValue.Builder value(int panel, String property, double value) {
        return PropertyValue.newBuilder()
                .setPanel("P-" + panel)
                .setProperty(property)
                .setValue(value);
    }

    public static List<TestEvent> measured(int panel, String property, double value) {
        return measured(value(panel, property, value));
    }

    /** Its source is PROPERTY PANEL. */
    public static List<TestEvent> measured(PropertyValue.Builder value) {
        String source = value.getProperty() + " " + value.getPanel();
        return List.of(new TestEvent(
                Topics.MEASUREMENT_EVENTS,
                source,
                MeasurementEvent.newBuilder()
                        .setSource(source)
                        .setAt(SENT)
                        .setTest(new TestDetails())
                        .setRows(List.of(Measurement.newBuilder()
                                .setRow(1)
                                .setPlain(value.build())
                                .build()))
                        .build()));
    }

    /** Its rows are numbered from 1. */
    public static TestEvent table(
            String source, int minute, TestDetails.Builder test, Stream<Measurement.Builder> rows) {
        List<Measurement> numbered = new ArrayList<>();
        rows.forEach(row -> numbered.add(row.setRow(numbered.size() + 1).build()));
        return new TestEvent(
                Topics.MEASUREMENT_EVENTS,
                source,
                new MeasurementEvent(source, minute(minute), false, test.build(), numbered, List.of()));
    }

    /** The id of the most bytes that ends so. */
    public static String longestId(Object end) {
        return "板".repeat(Ids.LONGEST - end.toString().length()) + end;
    }

    public static List<TestEvent> retracted(int panel, String property) {
        return action(1, event -> event.setRetraction(new Retraction(property + " P-" + panel, null, false)));
    }

    public static List<TestEvent> action(int minute, UnaryOperator<OperatorEvent.Builder> what) {
        return List.of(new TestEvent(
                Topics.OPERATOR_EVENTS,
                "any",
                what.apply(OperatorEvent.newBuilder()
                                .setId("action-" + minute)
                                .setAt(minute(minute))
                                .setBy("supervisor")
                                .setReason("looked at it"))
                        .build()));
    }

    /** The first panels as one letter each: Released, Held, Waiting or Scrapped. */
    public static String dispositions(Map<String, Verdict> verdicts, int panels) {
        return IntStream.rangeClosed(1, panels)
                .mapToObj(i -> verdicts.get("P-" + i).getDisposition().name().substring(0, 1))
                .collect(Collectors.joining());
    }

    /** Accepts every doubt that the panel has now. */
    public static List<TestEvent> accepted(int minute, Verdict verdict) {
        List<String> doubts = verdict.getDoubts().stream().map(Doubts::key).toList();
        return action(
                minute,
                event -> event.setAcceptance(new Acceptance(
                        verdict.getPanel(), doubts, 1 + verdict.getAlsoMadeAt().size())));
    }

    /** Releases it as the API would, in the knowledge of all that its verdict says now. */
    public static List<TestEvent> released(int minute, Verdict verdict) {
        return action(
                minute,
                event -> event.setDecision(Decision.newBuilder(
                                decision(verdict.getPanel(), Disposition.RELEASED, verdict.getHeldBy()))
                        .setDespiteDoubts(
                                verdict.getDoubts().stream().map(Doubts::key).toList())
                        .setPanelsKnown(1 + verdict.getAlsoMadeAt().size())
                        .build()));
    }

    public static List<TestEvent> sent(String source, int minute, PropertyValue.Builder value) {
        return List.of(table(
                source,
                minute,
                TestDetails.newBuilder(),
                Stream.of(Measurement.newBuilder().setPlain(value.build()))));
    }

    public static Decision decision(String panel, Disposition disposition, List<Hold> despite) {
        return Decision.newBuilder()
                .setPanel(panel)
                .setDisposition(disposition)
                .setDespite(despite)
                .build();
    }
}
