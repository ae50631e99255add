package dev.foamline.ops.systemtests;

import dev.foamline.connectors.conductivity.InstrumentEventWriter;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.physics.steady.FourierSlab;
import dev.foamline.schemas.AgeingDetails;
import dev.foamline.schemas.Assignment;
import dev.foamline.schemas.Channel;
import dev.foamline.schemas.Decision;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.Retraction;
import dev.foamline.schemas.SourceStart;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.GeneratedClasses;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/**
 * Twelve days of two lines, with much that ties one panel to another: failed samples, reused and mistyped ids, names that wait for
 * a test, assignments, retractions, decisions, check standards and a study. Panel N of a line is made in its Nth hour.
 */
final class TangledHistory {
    static final Instant START = Instant.parse("2026-03-02T00:00:00Z");
    static final int HOURS = 12 * 24;

    private static final double FACTOR = 0.01;

    private final Random random;
    private final List<PanelEvent> panels = new ArrayList<>();
    private final List<InstrumentEvent> readings = new ArrayList<>();
    private final List<MeasurementEvent> tables = new ArrayList<>();
    private final List<Map.Entry<String, OperatorEvent>> actions = new ArrayList<>();

    TangledHistory(long seed) {
        GeneratedClasses.trust();
        random = new Random(seed);
        for (int hour = 0; hour < HOURS; hour++) {
            for (String line : List.of("A", "B")) {
                make(line, hour);
            }
            if (hour % 48 == 7) {
                log("meter-a", at(hour).plusSeconds(60), 0.03, details(null).setPurpose(Purpose.CHECK_STANDARD));
                log("meter-b", at(hour).plusSeconds(60), 0.02 + hour * 1e-5, slice());
            }
        }
    }

    /** {@code lateFactor} multiplies the second calibration of meter-a, which is valid from the seventh day. */
    static String plantFile(double lateFactor) {
        String calibration = "{id: %1$s, valid-from: \"%2$s\", hot: [{temperature: 20C, factor: %3$s W/m2/uV}],"
                + " cold: [{temperature: 0C, factor: %3$s W/m2/uV}]}";
        String early = calibration.formatted("early", START, FACTOR);
        return """
            zone: UTC
            lines: [{id: A}, {id: B}]
            products:
              - {id: pir, limits: {conductivity: {max: 23mW/mK}, density: {min: 30kg/m3}}}
              - {id: pur, limits: {conductivity: {max: 23mW/mK}}}
            instruments: [{id: meter-a, calibrations: [%s, %s]}, {id: meter-b, calibrations: [%s]}, {id: scale}]
            """.formatted(early, calibration.formatted("late", at(6 * 24), lateFactor * FACTOR), early);
    }

    static Instant at(int hour) {
        return START.plus(Duration.ofHours(hour));
    }

    void sendTo(KafkaCluster cluster) {
        try (EventPublisher publisher =
                new EventPublisher(cluster.connection(), cluster.registry(TestPlant.TIMEOUT), TestPlant.TIMEOUT)) {
            publisher.publishAll(Topics.PANEL_EVENTS, PanelEvent::getPanel, panels.iterator());
            publisher.publishAll(Topics.INSTRUMENT_EVENTS, InstrumentEvent::getSource, readings.iterator());
            publisher.publishAll(Topics.MEASUREMENT_EVENTS, MeasurementEvent::getSource, tables.iterator());
            actions.forEach(action -> publisher.publish(Topics.OPERATOR_EVENTS, action.getKey(), action.getValue()));
        }
    }

    private void make(String line, int hour) {
        boolean reused = hour > 100 && random.nextInt(60) == 0;
        String panel = line + "-" + (reused ? random.nextInt(hour - 50) : hour);
        String product = line.equals("B") && hour / 72 % 2 == 1 ? "pur" : "pir";
        panels.add(new PanelEvent(panel, new PanelProduced(line, product, at(hour), true, null), false));
        if (random.nextInt(6) == 0) {
            test(panel, line, at(hour).plusSeconds(600));
        }
        if (random.nextInt(7) == 0) {
            weigh(panel, line + "-" + (hour + 1), at(hour).plusSeconds(300));
        }
        if (random.nextInt(80) == 0) {
            act(
                    panel,
                    action(hour)
                            .setDecision(Decision.newBuilder()
                                    .setPanel(panel)
                                    .setDisposition(random.nextBoolean() ? Disposition.HELD : Disposition.RELEASED)
                                    .build()));
        }
    }

    private void test(String panel, String line, Instant start) {
        String meter = line.equals("A") ? "meter-a" : "meter-b";
        double conductivity = 0.0215 + 0.0017 * random.nextDouble();
        switch (random.nextInt(8)) {
            case 0 ->
                log(
                        meter,
                        start,
                        conductivity,
                        details(panel.toLowerCase(Locale.ROOT)).setLine(line));
            case 1, 2 -> {
                String passedOver = log(meter, start.minusSeconds(30), conductivity, details(null));
                log(meter, start, conductivity, details(null));
                if (random.nextBoolean()) {
                    act(passedOver, action(0).setRetraction(new Retraction(passedOver, null, false)));
                }
                act(
                        meter,
                        action(0)
                                .setTestNamed(new TestNamed(
                                        meter,
                                        start.minusSeconds(100),
                                        start.plusSeconds(100),
                                        details(panel).build(),
                                        null,
                                        true)));
            }
            default -> log(meter, start, conductivity, details(panel));
        }
    }

    private void weigh(String panel, String next, Instant time) {
        String source = "table-" + tables.size();
        PropertyValue value = PropertyValue.newBuilder()
                .setProperty("density")
                .setValue(29.5 + 6 * random.nextDouble())
                .setPanel(panel)
                .setInstrument("scale")
                .setMeasuredAt(time.plus(Duration.ofHours(2)))
                .build();
        tables.add(MeasurementEvent.newBuilder()
                .setSource(source)
                .setAt(time.plus(Duration.ofHours(2)))
                .setTest(TestDetails.newBuilder().build())
                .setRows(List.of(
                        Measurement.newBuilder().setRow(1).setPlain(value).build()))
                .build());
        if (random.nextInt(6) == 0) {
            act(source, action(0).setAssignment(new Assignment(source, List.of(), next, panel)));
        }
    }

    /** Returns its source. */
    private String log(String meter, Instant start, double conductivity, TestDetails.Builder test) {
        String source = "log-" + readings.size();
        FourierSlab slab = new FourierSlab();
        slab.thickness = 0.03;
        slab.conductivity = conductivity;
        slab.interval = 16;
        slab.seed = random.nextLong();
        InstrumentEventWriter out = new InstrumentEventWriter(
                source,
                "",
                SourceStart.newBuilder()
                        .setInstrument(meter)
                        .setOrigin(start)
                        .setChannels(List.of(
                                new Channel("t_hot", "K", false, null),
                                new Channel("t_cold", "K", false, null),
                                new Channel("u_hot", "uV", false, null),
                                new Channel("u_cold", "uV", false, null)))
                        .setTest(test.setThickness(slab.thickness).build())
                        .build(),
                readings::add);
        slab.log(4800)
                .forEach(row -> out.reading(row[0], new double[] {row[1], row[2], row[3] / FACTOR, row[4] / FACTOR}));
        out.end();
        return source;
    }

    private static TestDetails.Builder details(String panel) {
        return TestDetails.newBuilder().setPanel(panel);
    }

    private static TestDetails.Builder slice() {
        return details(null)
                .setPurpose(Purpose.AGEING_SLICE)
                .setAgeing(AgeingDetails.newBuilder()
                        .setStudy("S")
                        .setProductThickness(0.1)
                        .setSlice(0.03)
                        .setSlicedAt(START)
                        .build());
    }

    private OperatorEvent.Builder action(int hour) {
        return OperatorEvent.newBuilder()
                .setId("action-" + actions.size())
                .setAt(at(hour + 1))
                .setBy("lab")
                .setReason("test");
    }

    private void act(String key, OperatorEvent.Builder action) {
        actions.add(Map.entry(key, action.build()));
    }
}
