package dev.foamline.agent.stations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.foamline.agent.AgentSettings;
import dev.foamline.connectors.drivers.ConfiguredDevice;
import dev.foamline.connectors.drivers.PointValue;
import dev.foamline.schemas.LotReading;
import dev.foamline.schemas.ProcessEvent;
import dev.foamline.schemas.SignalReadings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignalRecorderTest {
    private static final String FILE = """
            devices:
              - id: plc
                driver: scpi
                tcp: 127.0.0.1
                points:
                  flow: {query: F, unit: kg/min}
                  lot: {query: L}
            lines: [{id: line-1, signals: {agent: plc.flow}, materials: {resin: plc.lot}}]
            """;

    @TempDir
    Path folder;

    private final LatestPointValues board = new LatestPointValues();
    private final List<ProcessEvent> stored = new ArrayList<>();
    private AgentSettings settings;
    private SignalRecorder recorder;

    @BeforeEach
    void start() throws IOException {
        settings = AgentSettings.read(Files.writeString(folder.resolve("agent.yaml"), FILE));
        recorder = new SignalRecorder(settings.signals().get(0), board, Duration.ofSeconds(10), stored::add);
    }

    @Test
    void readingsAreStoredEveryTenSecondsAndAtTheEndOfEachMinute() throws InterruptedException {
        put("flow", new PointValue.Numeric(12.5));
        put("lot", new PointValue.Numeric(4711));

        for (int second = 45; second <= 65; second++) {
            recorder.record(1000L * second, 1000);
        }

        assertThat(settings.stations()).isEmpty();
        assertThat(stored).extracting(batch -> batch.getOffsets().size()).containsExactly(1, 10, 5);
        assertThat(stored.get(2).getSignals())
                .containsExactly(new SignalReadings("agent", "kg/min", Collections.nCopies(5, 12.5f)));
        assertThat(stored)
                .flatMap(ProcessEvent::getLots)
                .extracting(LotReading::getLot, lot -> lot.getAt().getEpochSecond())
                .containsExactly(tuple("4711", 45L), tuple("4711", 60L));
    }

    @Test
    void aPointThatHasNoValueIsMissingAndNeverRepeated() throws InterruptedException {
        put("flow", new PointValue.Numeric(12.5));
        recorder.record(58_000, 1000);
        put("flow", new PointValue.Missing("plc is not connected"));
        recorder.record(59_000, 1000);
        recorder.record(60_000, 1000);

        assertThat(stored)
                .flatMap(ProcessEvent::getSignals)
                .flatMap(SignalReadings::getValues)
                .containsExactly(12.5f);
        assertThat(recorder.health().getProblem()).startsWith("agent: plc is not connected");
    }

    private void put(String point, PointValue value) {
        ConfiguredDevice plc = settings.devices().get(0);
        board.put(new PointReference(plc, plc.points().get(point)), value, Duration.ofHours(1));
    }
}
