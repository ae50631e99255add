package dev.foamline.agent.uplink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.schemas.Channel;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.ReadingBatch;
import dev.foamline.schemas.SourceEnd;
import dev.foamline.schemas.SourceStart;
import dev.foamline.schemas.SpoolEntry;
import dev.foamline.schemas.wire.GeneratedClasses;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeldReadingsTest {
    static {
        GeneratedClasses.trust();
    }

    private static final SourceStart START = SourceStart.newBuilder()
            .setOrigin(Instant.EPOCH)
            .setChannels(List.of(new Channel("t_hot", "C", false, null)))
            .build();

    private final HeldReadings held = new HeldReadings(Duration.ofSeconds(10), 0);

    @Test
    void aReadingEachSecondGoesAsOneEventEachTenSeconds() {
        List<String> sent = IntStream.rangeClosed(0, 20)
                .mapToObj(second -> add(second, readings("rig", second, 1)))
                .flatMap(List::stream)
                .toList();

        assertThat(sent).containsExactly("rig 0-1", "rig 1-11", "rig 11-21");
    }

    @Test
    void aSlowRigIsNotDelayed() {
        for (int minute = 0; minute < 3; minute++) {
            assertThat(add(60 * minute, readings("rig", minute, 1))).hasSize(1);
            assertThat(add(60 * minute + 59)).isEmpty();
        }
    }

    @Test
    void heldReadingsGoWhenTheirTimeIsUpThoughNoMoreCome() {
        add(0, readings("rig", 0, 1));
        add(1, readings("rig", 1, 1));

        assertThat(held.timeLeft(TimeUnit.SECONDS.toNanos(4))).hasSeconds(6);
        assertThat(add(10)).containsExactly("rig 1-2");
        assertThat(held.isEmpty()).isTrue();
    }

    @Test
    void panelsFilesAndNewSourcesGoAtOnceAndLeaveOtherSourcesHeld() {
        add(0, readings("rig", 0, 1));
        SpoolEntry panel = SpoolEntry.newBuilder()
                .setPanel(PanelEvent.newBuilder().setPanel("P-1").build())
                .build();

        assertThat(add(1, readings("rig", 1, 1), panel, readings("file", 0, 5), readings("new", 0, 1)))
                .containsExactly("P-1", "file 0-5", "new 0-1");
        assertThat(held.release()).hasSize(1);
    }

    @Test
    void theEndOfATestTakesItsReadingsAlongInOrder() {
        add(0, readings("rig", 0, 1));
        add(1, readings("rig", 1, 1));
        SpoolEntry end = SpoolEntry.newBuilder()
                .setInstrument(InstrumentEvent.newBuilder()
                        .setSource("rig")
                        .setEnd(new SourceEnd(3L))
                        .build())
                .build();

        assertThat(add(2, readings("rig", 2, 1), end)).containsExactly("rig 1-3", "rig ends");
    }

    @Test
    void aFastRigIsSentAsSoonAsItFillsAnEvent() {
        add(0, readings("rig", 0, 1));

        assertThat(IntStream.rangeClosed(1, 64)
                        .mapToObj(number -> add(1, readings("rig", number, 1)))
                        .flatMap(List::stream))
                .containsExactly("rig 1-65");
    }

    /** Returns what is sent, in words. */
    private List<String> add(int second, SpoolEntry... entries) {
        return held.add(List.of(entries), source -> !source.equals("new"), TimeUnit.SECONDS.toNanos(second)).stream()
                .map(HeldReadingsTest::describe)
                .toList();
    }

    private static String describe(SpoolEntry entry) {
        InstrumentEvent event = entry.getInstrument();
        if (event == null) {
            return entry.getPanel().getPanel();
        }
        return event.getSource() + " "
                + (event.getEnd() != null
                        ? "ends"
                        : event.getReadings().getFirst() + "-" + ReadingBatcher.endSequence(event));
    }

    private static SpoolEntry readings(String source, long first, int count) {
        return SpoolEntry.newBuilder()
                .setInstrument(InstrumentEvent.newBuilder()
                        .setSource(source)
                        .setStart(START)
                        .setReadings(new ReadingBatch(first, ByteBuffer.allocate(count * 2 * Double.BYTES)))
                        .build())
                .build();
    }
}
