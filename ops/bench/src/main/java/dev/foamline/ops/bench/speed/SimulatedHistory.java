package dev.foamline.ops.bench.speed;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.units.Display;
import dev.foamline.schemas.Disposition;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of four lines that each make a panel a minute. One panel in a hundred is tested, and one sample in fifty fails. */
record SimulatedHistory(int panels) {
    static final String PLANT =
            """
            zone: UTC
            lines: [{id: line-0}, {id: line-1}, {id: line-2}, {id: line-3}]
            products:
            """ + IntStream.range(0, 5).mapToObj("""
              - id: pir-%d
                sampling: {panels: 200}
                limits: {conductivity: {max: 23mW/mK}, density: {min: 30kg/m3}}
            """::formatted).collect(Collectors.joining());

    static final Instant START = Instant.parse("2025-01-01T00:00:00Z");
    static final int LINES = 4;
    static final int PANELS_PER_SAMPLE = 100;

    /** For {@code import measurements}. */
    static final String SAMPLE_SETTINGS = "{\"temperature\": \"10C\"}";

    static String id(int number) {
        return String.format(Locale.ROOT, "P-%07d", number);
    }

    /** The values are in mW/(m·K) and kg/m³. */
    record Sample(int panel, double conductivity, double density) {
        boolean fails() {
            return conductivity > 23;
        }
    }

    static Instant madeAt(int panel) {
        return START.plusSeconds(60L * (panel / LINES));
    }

    Stream<String> panelTable() {
        return Stream.concat(
                Stream.of("Simulated: yes", "panel,line,product,time"),
                IntStream.range(0, panels).mapToObj(i -> id(i) + "," + lineAndProduct(i) + "," + madeAt(i)));
    }

    List<Sample> samples() {
        Random random = new Random(1);
        return IntStream.range(0, panels)
                .filter(i -> i / LINES % PANELS_PER_SAMPLE == 0)
                .mapToObj(i -> new Sample(
                        i,
                        (random.nextInt(50) == 0 ? 24 : 22) + 0.1 * random.nextGaussian(),
                        35 + 0.5 * random.nextGaussian()))
                .toList();
    }

    Stream<String> sampleTable() {
        return Stream.concat(
                Stream.of("Simulated: yes", "panel,conductivity [mW/mK],density [kg/m3]"),
                samples().stream()
                        .map(sample -> id(sample.panel) + "," + Display.fixed(sample.conductivity, 2) + ","
                                + Display.fixed(sample.density, 1)));
    }

    /**
     * How many panels should end with each disposition, by the manual's rule. On each line, a product's panels between two good
     * samples are held if a sample among them failed, and are otherwise released. With no good sample after them, they are held or wait.
     */
    Map<Disposition, Long> dispositions() {
        Map<Integer, Sample> samples = samples().stream().collect(Collectors.toMap(Sample::panel, sample -> sample));
        Map<Disposition, Long> counts = new EnumMap<>(Disposition.class);
        Map<String, Long> sinceGoodSample = new HashMap<>();
        Set<String> failed = new HashSet<>();
        for (int panel = 0; panel < panels; panel++) {
            String series = lineAndProduct(panel);
            Sample sample = samples.get(panel);
            if (sample == null || sample.fails()) {
                sinceGoodSample.merge(series, 1L, Long::sum);
                if (sample != null) {
                    failed.add(series);
                }
            } else {
                long run = requireNonNullElse(sinceGoodSample.remove(series), 0L);
                counts.merge(failed.remove(series) ? Disposition.HELD : Disposition.RELEASED, run, Long::sum);
                counts.merge(Disposition.RELEASED, 1L, Long::sum);
            }
        }
        sinceGoodSample.forEach((series, run) ->
                counts.merge(failed.contains(series) ? Disposition.HELD : Disposition.WAITING, run, Long::sum));
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    /** Each line changes its product every day. */
    private static String lineAndProduct(int panel) {
        return "line-" + panel % LINES + ",pir-" + (panel % LINES + panel / LINES / 1440 % 2);
    }
}
