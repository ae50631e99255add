package dev.foamline.topologies.rules.plateaus;

import dev.foamline.physics.steady.SteadyStateDetector;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.SourceStart;
import dev.foamline.schemas.stages.InstrumentUpdate;
import dev.foamline.schemas.stages.SourceState;
import dev.foamline.topologies.rules.store.RecordSizes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Begins a new edition of a source, in place of any earlier one. */
final class SourceEditions {
    /** As for any event. The rest of a source's record is for the detector. */
    private static final int MAX_START_KIB = 512;

    private SourceEditions() {}

    /** The state before any reading. If the instrument has changed, {@code out} gets the removal of the old set points. */
    static SourceSnapshot open(
            @Nullable SourceState replaced,
            InstrumentEvent event,
            SourceStart given,
            BiConsumer<String, InstrumentUpdate> out) {
        SourceStartValidator.check(given);
        SourceStart.Builder start = SourceStart.newBuilder(given).setHeader(Map.of());
        RecordSizes.check(
                "source's start",
                InstrumentEvent.newBuilder()
                        .setSource("")
                        .setEdition(event.getEdition())
                        .setStart(start.build())
                        .build(),
                MAX_START_KIB);
        int published = 0;
        if (replaced != null) {
            SourceStart old = replaced.getStart();
            if (old.getDatedByImport() && given.getDatedByImport()) {
                // A correction does not move a test in time.
                start.setOrigin(old.getOrigin());
            }
            if (Objects.equals(old.getInstrument(), given.getInstrument())) {
                published = replaced.getPublished();
            } else {
                new SetPointSummarizer(event.getSource(), old, new ChannelMap(old))
                        .remove(0, replaced.getPublished(), out);
            }
        }
        SteadyStateDetector detector = new SteadyStateDetector(
                new ChannelMap(given).layout(), SteadyRuleConverter.of(given.getRule()), setPoint -> {});
        SourceState state = new SourceState(
                event.getEdition(),
                start.build(),
                null,
                0L,
                false,
                List.of(),
                published,
                SourceSnapshot.NO_DETECTOR,
                null,
                false);
        return new SourceSnapshot(state, detector.state());
    }
}
