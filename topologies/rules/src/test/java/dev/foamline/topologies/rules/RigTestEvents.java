package dev.foamline.topologies.rules;

import dev.foamline.physics.steady.FourierSlab;
import dev.foamline.schemas.Calibration;
import dev.foamline.schemas.CalibrationPoint;
import dev.foamline.schemas.Channel;
import dev.foamline.schemas.InstrumentCalibration;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.SourceEnd;
import dev.foamline.schemas.SourceStart;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.readings.BatchWriter;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.GeneratedClasses;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Events of a heat flow meter that tests slabs of product "pir". */
public final class RigTestEvents {
    public static final Instant MORNING = Instant.parse("2026-03-02T08:00:00Z");

    static {
        GeneratedClasses.trust();
    }

    private RigTestEvents() {}

    public static TestDetails.Builder specimen(String panel) {

        return TestDetails.newBuilder().setPanel(panel).setProduct("pir").setThickness(0.03);
    }

    /** A meter at 10 °C whose fluxes are labelled W/m². */
    public static SourceStart.Builder meter(TestDetails.Builder test) {
        return SourceStart.newBuilder()
                .setInstrument("meter")
                .setOrigin(MORNING)
                .setTest(test.build())
                .setChannels(channels("q", "W/m2"));
    }

    public static List<Channel> channels(String signal, String unit) {
        return List.of(
                new Channel("t_hot", "K", false, null),
                new Channel("t_cold", "K", false, null),
                new Channel(signal + "_hot", unit, false, null),
                new Channel(signal + "_cold", unit, false, null));
    }

    /** 80 minutes on a 30 mm slab. */
    public static List<TestEvent> run(
            String source, SourceStart.Builder start, double conductivity, int readingsInABatch) {
        FourierSlab slab = new FourierSlab();
        slab.thickness = 0.03;
        slab.conductivity = conductivity;
        slab.interval = 8;
        return log(source, start, slab.log(4800), readingsInABatch);
    }

    /** Each row is a time and then the start's channels. */
    public static List<TestEvent> log(
            String source, SourceStart.Builder start, List<double[]> rows, int readingsInABatch) {
        List<TestEvent> events = new ArrayList<>();
        String edition = String.valueOf(start.build().toString().hashCode());
        Consumer<UnaryOperator<InstrumentEvent.Builder>> add = part -> events.add(new TestEvent(
                Topics.INSTRUMENT_EVENTS,
                source,
                part.apply(InstrumentEvent.newBuilder().setSource(source).setEdition(edition))
                        .build()));
        add.accept(event -> event.setStart(start.build()));
        BatchWriter batches =
                new BatchWriter(rows.get(0).length - 1, batch -> add.accept(event -> event.setReadings(batch)));
        for (double[] row : rows) {
            batches.add(row[0], Arrays.copyOfRange(row, 1, row.length));
            if (batches.count() % readingsInABatch == 0) {
                batches.flush();
            }
        }
        batches.flush();
        add.accept(event -> event.setEnd(new SourceEnd(batches.count())));
        return events;
    }

    public static List<TestEvent> limit(int version, Instant from, double max, Double at) {
        return List.of(new TestEvent(
                Topics.PLANT_EVENTS,
                "pir",
                PlantEvent.newBuilder()
                        .setProduct(new ProductVersion(
                                "pir",
                                version,
                                from,
                                null,
                                List.of(Limit.newBuilder()
                                        .setProperty("conductivity")
                                        .setMax(max)
                                        .setAt(at)
                                        .build()),
                                "UTC",
                                null))
                        .build()));
    }

    public static List<TestEvent> made(String panel, Instant at) {
        return List.of(new TestEvent(
                Topics.PANEL_EVENTS,
                panel,
                new PanelEvent(panel, new PanelProduced("line", "pir", at, false, null), false)));
    }

    public static List<TestEvent> calibration(int version, double wattsPerMicrovolt, Instant until) {
        List<CalibrationPoint> points = List.of(new CalibrationPoint(283.15, wattsPerMicrovolt * 1e6, 0.0));
        return List.of(new TestEvent(
                Topics.PLANT_EVENTS,
                "meter",
                PlantEvent.newBuilder()
                        .setCalibration(new InstrumentCalibration(
                                "meter", version, new Calibration("spring", null, until, null, points, points)))
                        .build()));
    }

    public static List<TestEvent> naming(TestDetails.Builder test) {
        return List.of(new TestEvent(
                Topics.OPERATOR_EVENTS,
                "meter",
                OperatorEvent.newBuilder()
                        .setId("1")
                        .setAt(MORNING)
                        .setBy("tester")
                        .setReason("measured again")
                        .setTestNamed(
                                new TestNamed("meter", MORNING, MORNING.plusSeconds(60), test.build(), null, false))
                        .build()));
    }
}
