package dev.foamline.ops.bench.speed;

import dev.foamline.ops.bench.simulator.SimulatedMeter;
import dev.foamline.schemas.Channel;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.ReadingBatch;
import dev.foamline.schemas.SourceEnd;
import dev.foamline.schemas.SourceStart;
import dev.foamline.schemas.TestDetails;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Simulated tests at 1 Hz, in which all instruments send side by side, each running one test after another. They are numbered from {@code first}. */
record SimulatedWorkload(int instruments, int testsEach, int first) {
    static final int READINGS = 7200;
    static final double LIMIT = 0.023;
    static final double THICKNESS = 0.05;
    static final int BATCH = 256;

    /** Distinct specimens, of which the last few are over the limit. Simulating one for each test would take longer than the runs. */
    static final int SPECIMENS = 20;

    static final String PLANT = "products: [{id: pir, limits: {conductivity: {max: 23mW/mK}}}]\nzone: UTC\n";

    private static final int GOOD_SPECIMENS = SPECIMENS - 4;
    private static final int WIDTH = 5;
    private static final Instant BEGINNING = Instant.parse("2026-03-02T06:00:00Z");
    private static final List<byte[]> LOGS =
            IntStream.range(0, SPECIMENS).mapToObj(SimulatedWorkload::simulate).toList();

    int tests() {
        return instruments * testsEach;
    }

    long readings() {
        return (long) tests() * READINGS;
    }

    static double truth(int test) {
        return test % SPECIMENS < GOOD_SPECIMENS ? 0.0210 + 0.0001 * (test % SPECIMENS) : 0.0240 + 0.0002 * (test % 4);
    }

    static String name(int test) {
        return "SIM-" + test;
    }

    static int number(String name) {
        return Integer.parseInt(name.substring(name.indexOf('-') + 1));
    }

    /** Each test's start, its readings {@code atOnce} to an event, and its end. */
    Stream<InstrumentEvent> events(int atOnce) {
        int steps = (READINGS + atOnce - 1) / atOnce + 2;
        return LongStream.range(0, (long) steps * tests()).mapToObj(i -> {
            int step = (int) (i / instruments % steps);
            int test = first + (int) (i / instruments / steps * instruments + i % instruments);
            return step == 0
                    ? start(test)
                    : step == steps - 1
                            ? event(test).setEnd(new SourceEnd((long) READINGS)).build()
                            : readings(test, (step - 1) * atOnce, Math.min(READINGS, step * atOnce));
        });
    }

    InstrumentEvent start(int test) {
        return start(
                test,
                "meter-" + test % instruments,
                BEGINNING.plusSeconds((long) READINGS * (first + (test - first) / instruments) + test % instruments),
                TestDetails.newBuilder()
                        .setPanel(name(test))
                        .setProduct("pir")
                        .setLine("line-" + test % instruments / 10));
    }

    /** A whole test in batches, on a specimen that is within the limit. {@code number} tells it from the others. */
    static Stream<InstrumentEvent> goodTest(int number, String instrument, Instant origin, String panel) {
        int test = number / GOOD_SPECIMENS * SPECIMENS + number % GOOD_SPECIMENS;
        return Stream.concat(
                Stream.of(
                        start(test, instrument, origin, TestDetails.newBuilder().setPanel(panel))),
                new SimulatedWorkload(1, 1, test).events(BATCH).skip(1));
    }

    private static InstrumentEvent start(int test, String instrument, Instant origin, TestDetails.Builder details) {
        return event(test)
                .setStart(SourceStart.newBuilder()
                        .setInstrument(instrument)
                        .setSimulated(true)
                        .setOrigin(origin)
                        .setChannels(List.of(
                                new Channel("t_hot", "C", false, null),
                                new Channel("t_cold", "C", false, null),
                                new Channel("q_hot", "W/m2", false, null),
                                new Channel("q_cold", "W/m2", false, null)))
                        .setTest(details.setThickness(THICKNESS).build())
                        .build())
                .build();
    }

    static InstrumentEvent readings(int test, int from, int until) {
        byte[] values = Arrays.copyOfRange(
                LOGS.get(test % SPECIMENS), from * WIDTH * Double.BYTES, until * WIDTH * Double.BYTES);
        return new InstrumentEvent(
                name(test),
                "",
                null,
                null,
                new ReadingBatch((long) from, ByteBuffer.wrap(values)),
                null,
                null,
                Map.of(),
                null);
    }

    private static InstrumentEvent.Builder event(int test) {
        return InstrumentEvent.newBuilder().setSource(name(test));
    }

    private static byte[] simulate(int specimen) {
        SimulatedMeter meter = new SimulatedMeter(truth(specimen), THICKNESS, new Random(specimen));
        ByteBuffer log = ByteBuffer.allocate(READINGS * WIDTH * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int second = 0; second < READINGS; second++) {
            log.putDouble(second);
            Arrays.stream(meter.next(1)).forEach(log::putDouble);
        }
        return log.array();
    }
}
