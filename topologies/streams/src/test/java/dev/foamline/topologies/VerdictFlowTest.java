package dev.foamline.topologies;

import static dev.foamline.topologies.rules.PanelTestEvents.accepted;
import static dev.foamline.topologies.rules.PanelTestEvents.action;
import static dev.foamline.topologies.rules.PanelTestEvents.decision;
import static dev.foamline.topologies.rules.PanelTestEvents.density;
import static dev.foamline.topologies.rules.PanelTestEvents.limits;
import static dev.foamline.topologies.rules.PanelTestEvents.measured;
import static dev.foamline.topologies.rules.PanelTestEvents.panels;
import static dev.foamline.topologies.rules.PanelTestEvents.retracted;
import static dev.foamline.topologies.rules.PanelTestEvents.value;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.schemas.ChartSettings;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.DoubtKind;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.Site;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.topologies.rules.PanelTestEvents;
import dev.foamline.topologies.rules.TestEvent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Verdicts through the queues and topics of the topology. A run of panels is written as one letter each: Released, Held, Waiting or Scrapped. */
class VerdictFlowTest {
    @TempDir
    Path state;

    private TestPipeline pipeline;

    @BeforeEach
    void start() {
        pipeline = new TestPipeline(state.resolve("main")).send(limits(1, density()));
    }

    @AfterEach
    void stop() {
        pipeline.close();
    }

    @Test
    void aHoldReachesMorePanelsThanOneSweepTakes() {
        pipeline.sendAtOnce(panels(1, 1100)).send(measured(1, "density", 50));
        assertThat(run()).isEqualTo("H".repeat(1100));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void anyOrderOfArrivalGivesWhatThePlainRuleDoes(long seed) {
        Random random = new Random(seed);
        char[] samples = new char[60];
        List<TestEvent> events = new ArrayList<>(panels(1, samples.length));
        events.addAll(limits(
                2,
                density()
                        .setGuardBand(1.0)
                        .setChart(ChartSettings.newBuilder().setBaseline(4).build())));
        for (int i = 0; i < samples.length; i++) {
            samples[i] = "........ggggf?x".charAt(random.nextInt(15));
            if (samples[i] != '.') {
                events.addAll(measured(
                        i + 1,
                        "density",
                        Map.of('g', 33, 'f', 45, '?', 39, 'x', 33 + 12 * (i % 2))
                                        .get(samples[i])
                                + 0.1
                                + 0.8 * random.nextDouble()));
            }
            if (samples[i] == 'x') {
                events.addAll(retracted(i + 1, "density"));
            }
        }
        pipeline.sendAtOnce(events);
        StringBuilder expected = new StringBuilder();
        String[] stretches = new String(samples).split("g", -1);
        for (int i = 0; i < stretches.length; i++) {
            boolean last = i == stretches.length - 1;
            String each = stretches[i].contains("f") ? "H" : last || stretches[i].contains("?") ? "W" : "R";
            expected.append(each.repeat(stretches[i].length())).append(last ? "" : "R");
        }
        assertThat(run()).isEqualTo(expected.toString());

        Collections.shuffle(events, random);
        try (TestPipeline shuffled = new TestPipeline(state.resolve("shuffled"))
                .send(limits(1, density()))
                .send(events)) {
            for (Topic<?> topic : List.of(Topics.VERDICTS, Topics.SAMPLES, Topics.LOTS, Topics.CHARTS)) {
                assertThat(shuffled.latest(topic)).isNotEmpty().isEqualTo(pipeline.latest(topic));
            }
        }
    }

    @Test
    void acceptancesAndDecisionsReachTheirPanelAndItsLot() {
        pipeline.send(panels(1, 3))
                .send(measured(
                        value(3, "density", 35).setDoubts(List.of(Doubts.of(DoubtKind.STUCK, "it may be stuck")))));
        assertThat(run()).isEqualTo("WWW");
        pipeline.send(accepted(10, pipeline.verdicts().get("P-3")))
                .send(action(11, event -> event.setDecision(decision("P-1", Disposition.SCRAPPED, List.of()))));
        assertThat(run()).isEqualTo("SRR");
        assertThat(pipeline.latest(Topics.LOTS).get("line/pir/2026-03-02"))
                .returns(2, Lot::getReleased)
                .returns(1, Lot::getScrapped);
    }

    @Test
    void aSiteReachesThePanelsOfALineThatHasStoppedAnnouncing() {
        pipeline.send(panels(1, 1))
                .send(measured(value(2, "density", 35).setLine("line").setProduct("pir")));
        assertThat(run()).isEqualTo("WW");
        Site site = Site.newBuilder()
                .setVersion(2)
                .setZone("UTC")
                .setUnannouncedLines(List.of("line"))
                .build();
        pipeline.send(List.of(new TestEvent(
                Topics.PLANT_EVENTS,
                "site",
                PlantEvent.newBuilder().setSite(site).build())));
        assertThat(run()).isEqualTo("RR");
    }

    private String run() {
        return PanelTestEvents.dispositions(
                pipeline.verdicts(), pipeline.verdicts().size());
    }

    @Test
    void workThatKeepsComingButIsDoneInBetweenIsNeverOld() {
        pipeline.sendWithoutDeferredWork(panels(101, 102));
        double first = Collections.min(pipeline.deferredWorkSince());
        pipeline.settle();
        assertThat(pipeline.deferredWorkSince()).isEmpty();

        pipeline.sendWithoutDeferredWork(panels(103, 104));
        assertThat(pipeline.deferredWorkSince()).isNotEmpty().allMatch(since -> since > first);
    }
}
