package dev.foamline.topologies;

import static dev.foamline.topologies.rules.PanelTestEvents.action;
import static dev.foamline.topologies.rules.PanelTestEvents.density;
import static dev.foamline.topologies.rules.PanelTestEvents.limits;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.schemas.Assignment;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.Retraction;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.topologies.flow.Wiring;
import dev.foamline.topologies.rules.PanelTestEvents;
import dev.foamline.topologies.rules.RigTestEvents;
import dev.foamline.topologies.rules.TestEvent;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dhistories=N} runs more than the usual 16. */
class RandomHistoriesTest {
    private static final int PANELS = 40;
    private static final int STEP = 1000;
    private static final int DAY = 100_000;
    private static final int SENT = 3 * DAY;
    private static final List<UnaryOperator<String>> MANGLINGS = List.of(
            id -> id.toLowerCase(Locale.ROOT),
            id -> id.replace("-", "–"),
            id -> id.replace("-", "-00"),
            id -> "]C0" + id,
            id -> id.replace("-", " "));

    private static final Wiring COMBINED_STORES = new Wiring() {
        @Override
        public boolean combinesStores() {
            return true;
        }
    };

    @TempDir
    Path state;

    /** Only the events within one list keep their order, as those of one key do in a topic. */
    private final List<List<TestEvent>> events = new ArrayList<>();

    private final Map<String, Set<Integer>> made = new TreeMap<>();
    private final List<DispositionModel.Result> results = new ArrayList<>();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("histories", 16));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void dispositionsAreTheModelsInAnyOrderOfArrival(int seed) {
        Random random = new Random(seed * 6151L + 11);
        events.add(limits(1, density()));
        IntStream.rangeClosed(1, PANELS).forEach(number -> announce(number, random));
        IntStream.range(0, 25 + random.nextInt(25)).forEach(number -> measure(number, random));

        Map<String, Verdict> verdicts =
                verdictsOf(interleaved(random), "first", random.nextBoolean(), new InMemoryStores());
        Map<String, Character> found = new TreeMap<>();
        verdicts.forEach(
                (id, verdict) -> found.put(id, verdict.getDisposition().name().charAt(0)));
        assertThat(found).containsAllEntriesOf(DispositionModel.dispositions(made, results));
        found.keySet().removeAll(made.keySet());
        assertThat(found.keySet())
                .containsExactlyInAnyOrderElementsOf(results.stream()
                        .map(DispositionModel.Result::id)
                        .filter(id -> !made.containsKey(id))
                        .collect(Collectors.toSet()));
        assertThat(found).doesNotContainValue('R');
        List<TestEvent> again = new ArrayList<>(seed % 4 == 1 ? burst(110) : List.of());
        again.addAll(interleaved(random));
        Map<String, Verdict> second =
                verdictsOf(again, "second", true, seed % 8 == 0 ? COMBINED_STORES : new InMemoryStores());
        second.values().removeIf(verdict -> "other".equals(verdict.getLine()));
        assertThat(second).isEqualTo(verdicts);
    }

    @Test
    void inABurstOfPanelsWithTheirSampleBehindThemEachIsJudgedOnce() {
        List<TestEvent> history = new ArrayList<>(limits(1, density()));
        history.addAll(burst(300));
        history.addAll(PanelTestEvents.sent(
                "lab", SENT / 60, PanelTestEvents.value(0, "density", 35).setPanel("F-300")));

        try (TestPipeline pipeline = new TestPipeline(state)) {
            List<KeyValue<String, Verdict>> written =
                    pipeline.sendAtOnce(history).drain(Topics.VERDICTS);

            // The first hundred do not yet show that it is a burst.
            assertThat(written)
                    .filteredOn(entry -> Integer.parseInt(entry.key.substring(2)) > 100)
                    .hasSize(200)
                    .allMatch(entry -> entry.value.getDisposition() == Disposition.RELEASED);
        }
    }

    /** So many panels of another line that those which follow at once are judged later. */
    private static List<TestEvent> burst(int panels) {
        return IntStream.rangeClosed(1, panels)
                .mapToObj(number -> new TestEvent(
                        Topics.PANEL_EVENTS,
                        "F-" + number,
                        new PanelEvent(
                                "F-" + number,
                                new PanelProduced("other", "pir", at(60 * number - DAY), false, null),
                                false)))
                .toList();
    }

    private void announce(int number, Random random) {
        String id = "P-" + number;
        Set<Integer> times = new TreeSet<>();
        List<TestEvent> own = new ArrayList<>();
        for (int said = 0; said == 0 || (said < 3 && random.nextInt(6) == 0); said++) {
            int time = STEP * number + (said == 0 ? 0 : DAY * random.nextInt(2) + 410 * random.nextInt(2));
            boolean correction = random.nextInt(3) == 0;
            if (correction) {
                times.clear();
            }
            times.add(time);
            own.add(new TestEvent(
                    Topics.PANEL_EVENTS,
                    id,
                    new PanelEvent(id, new PanelProduced("line", "pir", at(time), false, null), correction)));
        }
        made.put(id, times);
        events.add(own);
    }

    private void measure(int number, Random random) {
        int panel = 1 + random.nextInt(PANELS);
        String right = "P-" + panel;
        int kind = random.nextInt(20);
        String written = kind < 2
                ? MANGLINGS.get(random.nextInt(MANGLINGS.size())).apply(right)
                : kind < 4 ? (kind == 2 ? "NoRead" : "X-" + number) : right;
        // After its panel, after every panel, before any, or in the future.
        int when = random.nextInt(written.equals(right) ? 20 : 17);
        int measured =
                7 + number + (when < 10 ? STEP * panel + 600 : when < 17 ? 2 * DAY : when < 19 ? -2 * DAY : SENT + DAY);
        int draw = random.nextInt(14);
        DispositionModel.Reading reading = draw == 0
                ? DispositionModel.Reading.BAD
                : draw == 1 ? DispositionModel.Reading.UNREADABLE : DispositionModel.Reading.GOOD;
        double density = reading == DispositionModel.Reading.BAD ? 25 : 35 + number % 2;
        PropertyValue.Builder value = reading == DispositionModel.Reading.UNREADABLE
                ? Doubts.unreadable("density", "OVER")
                : PanelTestEvents.value(0, "density", density);
        boolean namesLine = random.nextBoolean();
        if (namesLine) {
            value.setLine("line").setProduct("pir");
        }
        String source = "lab-" + number;
        events.add(
                PanelTestEvents.sent(source, SENT / 60, value.setPanel(written).setMeasuredAt(at(measured))));
        String filed = written;
        for (int turn = 0; turn < 2 && random.nextInt(written.equals(right) ? 10 : 3) == 0; turn++) {
            String target = random.nextBoolean() ? right : "P-" + (1 + random.nextInt(PANELS));
            List<Integer> rows = random.nextBoolean() ? List.of(1) : List.of();
            events.add(action(
                    10 * number + turn, event -> event.setAssignment(new Assignment(source, rows, target, null))));
            filed = target;
        }
        if (random.nextInt(10) == 0) {
            events.add(action(10 * number + 5, event -> event.setRetraction(new Retraction(source, null, false))));
        } else {
            results.add(new DispositionModel.Result(
                    filed,
                    kind < 2 && filed.equals(written) ? right : null,
                    namesLine,
                    measured,
                    SENT,
                    reading,
                    density));
        }
    }

    private List<TestEvent> interleaved(Random random) {
        List<Iterator<TestEvent>> turns = new ArrayList<>();
        events.forEach(own -> turns.addAll(Collections.nCopies(own.size(), own.iterator())));
        Collections.shuffle(turns, random);
        return turns.stream().map(Iterator::next).toList();
    }

    private Map<String, Verdict> verdictsOf(List<TestEvent> history, String folder, boolean hurried, Wiring wiring) {
        try (TestPipeline pipeline = new TestPipeline(state.resolve(folder), wiring)) {
            return (hurried ? pipeline.sendAtOnce(history) : pipeline.send(history)).verdicts();
        }
    }

    private static Instant at(int seconds) {
        return RigTestEvents.MORNING.plusSeconds(seconds);
    }
}
