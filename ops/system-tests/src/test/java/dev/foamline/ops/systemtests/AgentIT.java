package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.agent.AgentSettings;
import dev.foamline.agent.EdgeAgent;
import dev.foamline.connectors.conductivity.InstrumentEventWriter;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.ops.cli.CommandRun;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.readings.BatchReader;
import dev.foamline.schemas.stages.SourceState;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.rules.plateaus.SourceSnapshot;
import dev.foamline.topologies.rules.plateaus.SourceTracker;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgentIT {
    @TempDir
    Path root;

    @AutoClose
    private final Closer parts = new Closer();

    @Test
    void aCryostatGoesThroughThreeSetPointsToThreeRightConductivities() throws Exception {
        TestPlant plant = parts.add(new TestPlant(root));
        SimulatedCryostat cryostat = new SimulatedCryostat();
        int metrics = ExternalPrograms.freePort();
        Path config = plant.agentFile("""
        id: cryo-pc
        metrics: %d
        devices:
          - {id: ls, driver: lakeshore-336, tcp: "%s", interval: 0.3s, points: {hot: {input: A}, cold: {input: B}, guard: {input: C}}}
          - {id: dmm, driver: keithley-2700, tcp: "%s", interval: 0.2s, points: {heater: {channel: 101}, shunt: {channel: 102}}}
        rigs:
          - id: cryostat
            diameter: 100mm
            shunt: 1ohm
            threshold: {block-length: 2s, blocks: 2, averaged-blocks: 1, drift: 0, creep: 0}
            channels: {v_heater: dmm.heater, v_shunt: dmm.shunt, t_hot: ls.hot, t_cold: ls.cold, t_guard: ls.guard}
        """.formatted(
                        metrics,
                        parts.add(new LineDevice(cryostat::lakeShore)).address(),
                        parts.add(new LineDevice(cryostat::keithley)).address()));
        assertThat(CommandRun.of("agent", "check", "--config", config, "--json")
                        .json()
                        .requiredAt("/devices/0/points/0/value")
                        .asDouble())
                .isEqualTo(100);
        parts.add(EdgeAgent.start(AgentSettings.read(config)));
        plant.await(
                "/api/agents", json -> json.requiredAt("/agents/0/clockOffset").isNumber());
        plant.post(
                "/api/tests",
                "{\"instrument\": \"cryostat\", \"panel\": \"C1\", \"thickness\": \"20mm\", \"rule\": \"guarded\", \"by\": \"lab\"}");

        for (double cold : List.of(80.0, 150.0, 250.0)) {
            cryostat.cold = cold;
            JsonNode result = steadyAt(
                            plant.await(
                                    "/api/panels/C1",
                                    json -> steadyAt(json, cold + 10).isPresent()),
                            cold + 10)
                    .orElseThrow();
            assertThat(result.required("conductivity").asDouble())
                    .isCloseTo(SimulatedCryostat.conductivity(cold + 10), withinPercentage(0.01));
            assertThat(result.requiredAt("/provenance/rule/name").asText()).isEqualTo("guarded");
        }

        cryostat.guardStatus = "128";
        plant.await("/api/agents", json -> json.toString().contains("t_guard: sensor over range"));
        assertThat(HttpCalls.send("GET", plant.url + "/instruments", "").body())
                .contains("cryo-pc", "0 % full", "t_guard: sensor over range");
        assertThat(HttpCalls.send("GET", "http://127.0.0.1:" + metrics + "/metrics", "")
                        .body())
                .contains("foamline_agent_part_up{id=\"cryostat\",kind=\"rig\"} 0", "foamline_agent_spool_records");
        CommandRun.of("agent", "test", "--config", config, "--end", "--json").json();
        assertThat(plant.await(
                                "/api/panels/C1",
                                json -> !json.findValuesAsText("running").contains("true"))
                        .required("conductivity"))
                .hasSize(3);
    }

    @Test
    @Tag("faults")
    void throughTwentyKillsAndAnOutageThePipelineUsesEachStoredReadingOnce() throws Exception {
        TestPlant plant = parts.add(TestPlant.withItsOwnBroker(root));
        AtomicLong given = new AtomicLong();
        LineDevice meter = parts.add(new LineDevice(query ->
                query.equals("Q?") ? String.valueOf(given.incrementAndGet()) : query.equals("H?") ? "20" : "0"));
        Path config = plant.agentFile("""
        devices:
          - {id: m, driver: scpi, tcp: "%s", interval: 0.02s, points: {hot: {query: "H?", unit: C}, cold: {query: "C?", unit: C}, q: {query: "Q?", unit: W/m2}}}
        rigs: [{id: meter, panel: K1, thickness: 50mm, channels: {t_hot: m.hot, t_cold: m.cold, q: m.q}}]
        """.formatted(meter.address()));
        Path launcher = unpackDistribution();
        Random random = new Random(1);
        int kills = 21;

        plant.stopCluster();
        for (int kill = 0; kill < kills; kill++) {
            if (kill == 3 || kill == 15) {
                plant.startCluster();
            } else if (kill == 11) {
                plant.stopCluster();
            }
            long enough = given.get() + 10 + random.nextInt(60);
            Process agent = new ProcessBuilder("sh", launcher.toString(), "agent", "--config", config.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(root.resolve("agent.log").toFile())
                    .start();
            try {
                await().atMost(TestPlant.TIMEOUT)
                        .pollInterval(Duration.ofMillis(7))
                        .failFast(() -> assertThat(agent.isAlive())
                                .as(Files.readString(root.resolve("agent.log")))
                                .isTrue())
                        .until(() -> given.get() >= enough);
            } finally {
                agent.destroyForcibly().waitFor();
            }
        }
        meter.close();
        EdgeAgent last = parts.add(EdgeAgent.start(AgentSettings.read(config)));
        await().atMost(TestPlant.TIMEOUT).until(() -> last.health().getSpoolRecords() == 0);

        List<InstrumentEvent> events = plant.read(Topics.INSTRUMENT_EVENTS.name(), InstrumentEvent.class);
        NavigableMap<Long, List<Double>> stored = byNumber(events);
        List<Double> serials =
                stored.values().stream().map(reading -> reading.get(3)).toList();
        assertThat(events)
                .map(InstrumentEvent::getSource)
                .containsOnly(events.get(0).getSource());
        assertThat(stored).hasSize(stored.lastKey().intValue() + 1);
        assertThat(serials)
                .isSorted()
                .doesNotHaveDuplicates()
                .as("a kill can only take the reading that is on its way to the disk")
                .hasSizeGreaterThanOrEqualTo(given.intValue() - kills);
        TestPlant.awaitPipeline(plant.cluster);
        String source = events.get(0).getSource();
        SourceState snapshot = TestPlant.finalValues(
                        plant.cluster, "foamline-quality-sources-changelog", SourceState.class)
                .get(source);
        Map<String, byte[]> tails = new HashMap<>();
        TopicReader.readAll(
                plant.cluster.connection(),
                "foamline-quality-source-tails-changelog",
                record -> tails.compute(record.key(), (key, earlier) -> record.value()));
        // A piece of the tail is its first reading's number, and then a time and three channels for each.
        assertThat(tails.values().stream()
                        .mapToLong(piece -> ByteBuffer.wrap(piece).getLong() + piece.length / (4 * Double.BYTES))
                        .reduce(snapshot.getNext(), Math::max))
                .isEqualTo(stored.size());
        assertThat(snapshot.getSkipped()).isEmpty();
        assertThat(snapshot.getDetector())
                .isEqualTo(fedOnce(events.get(0), stored.headMap(snapshot.getNext(), false))
                        .getDetector());
        assertThat(HttpCalls.get(plant.url + "/api/dead-letters").required("deadLetters"))
                .isEmpty();
    }

    private static Optional<JsonNode> steadyAt(JsonNode panel, double kelvin) {
        return panel.required("conductivity")
                .valueStream()
                .filter(result -> result.required("status").asText().equals("steady")
                        && Math.abs(result.required("meanTemperature").asDouble() - kelvin) < 0.001)
                .findFirst();
    }

    /** A number that comes twice must bring the same reading. */
    private static NavigableMap<Long, List<Double>> byNumber(List<InstrumentEvent> events) {
        NavigableMap<Long, List<Double>> readings = new TreeMap<>();
        for (InstrumentEvent event : events) {
            BatchReader batch = new BatchReader(event.getReadings(), 3);
            for (int i = 0; i < batch.size(); i++) {
                List<Double> reading = List.of(batch.time(i), batch.value(i, 0), batch.value(i, 1), batch.value(i, 2));
                assertThat(readings.put(event.getReadings().getFirst() + i, reading))
                        .isIn(null, reading);
            }
        }
        return readings;
    }

    /** The detector's running sums change with every reading, so they show one that was missed or counted twice. */
    private static SourceState fedOnce(InstrumentEvent first, NavigableMap<Long, List<Double>> readings) {
        List<InstrumentEvent> clean = new ArrayList<>();
        InstrumentEventWriter out = new InstrumentEventWriter(first.getSource(), "", first.getStart(), clean::add);
        readings.values()
                .forEach(reading ->
                        out.reading(reading.get(0), new double[] {reading.get(1), reading.get(2), reading.get(3)}));
        out.flush();
        SourceSnapshot state = null;
        for (InstrumentEvent event : clean) {
            state = SourceTracker.advance(state, event, (key, update) -> {}, (setPoint, block) -> {});
        }
        return state.toStored();
    }

    private Path unpackDistribution() throws IOException {
        Path home = root.resolve("the agent");
        try (DirectoryStream<Path> built =
                        Files.newDirectoryStream(Path.of("../../edge-agent/target"), "foamline-agent-*.zip");
                FileSystem zip = FileSystems.newFileSystem(built.iterator().next());
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                assertThat(entry.toString())
                        .doesNotContain("kafka_2", "kafka-streams", "rocksdb", "mail", "notifiers", "ejml");
                Path copy = home.resolve(entry.subpath(1, entry.getNameCount()).toString());
                Files.createDirectories(copy.getParent());
                Files.copy(entry, copy);
            }
        }
        return home.resolve("bin/foamline");
    }
}
