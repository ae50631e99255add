package dev.foamline.topologies.rules.conductivity;

import dev.foamline.physics.steady.Block;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.SetPointSummary;
import dev.foamline.topologies.rules.plateaus.SourceSnapshot;
import dev.foamline.topologies.rules.plateaus.SourceTracker;
import dev.foamline.topologies.rules.rig.ChannelMeans;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Both stages for one source, in memory and with no broker. It calls the same code as the topology. */
public final class ConductivityAnalysis implements Consumer<InstrumentEvent> {
    private static final int MAX_BLOCKS_KEPT = 4000;

    /** What one block alone would give, at its time in seconds after the source's origin. */
    public record BlockValue(double time, double conductivity) {}

    private record Numbered(int setPoint, Block block) {}

    private final Map<String, SetPointSummary> summaries = new HashMap<>();
    private final List<Numbered> blocks = new ArrayList<>();
    private @Nullable SourceSnapshot state;
    private long blocksSeen;
    private long keepEvery = 1;

    /** Throws IllegalArgumentException where the topology would make a dead letter. */
    @Override
    public void accept(InstrumentEvent event) {
        state = SourceTracker.advance(
                state,
                event,
                (instrument, update) -> {
                    Optional.ofNullable(update.getSetPoint())
                            .ifPresent(summary -> summaries.put(summary.getId(), summary));
                    Optional.ofNullable(update.getSetPointRemoved()).ifPresent(summaries::remove);
                },
                this::recordBlock);
    }

    public long readings() {
        return state == null ? 0 : state.state().getNext();
    }

    public List<SetPointSummary> setPoints() {
        return summaries.values().stream()
                .sorted(Comparator.comparingInt(SetPointSummary::getNumber))
                .toList();
    }

    public List<ConductivityResult> results() {
        return setPoints().stream()
                .map(summary -> ConductivityCalculator.of(summary, List.of(), List.of()))
                .toList();
    }

    /** The way to each result, thinned for a long test. */
    public List<BlockValue> settling() {
        SourceSnapshot source = state;
        if (source == null) {
            return List.of();
        }
        List<String> roles = SourceTracker.signalRoles(source.state().getStart());
        Map<Integer, SetPointSummary> byNumber =
                summaries.values().stream().collect(Collectors.toMap(SetPointSummary::getNumber, s -> s));
        List<BlockValue> values = new ArrayList<>();
        for (Numbered each : blocks) {
            Optional.ofNullable(byNumber.get(each.setPoint))
                    .map(summary -> SetPointSummary.newBuilder(summary)
                            .setSettling(null)
                            .setEarly(null)
                            .setMeans(ChannelMeans.of(each.block, roles))
                            .build())
                    .map(summary -> ConductivityCalculator.of(summary, List.of(), List.of())
                            .getConductivity())
                    .ifPresent(k -> values.add(new BlockValue(each.block.span().middle(), k)));
        }
        return values;
    }

    private void recordBlock(int setPoint, Block block) {
        if (blocksSeen++ % keepEvery == 0) {
            blocks.add(new Numbered(setPoint, block));
        }
        if (blocks.size() == MAX_BLOCKS_KEPT) {
            List<Numbered> half = IntStream.range(0, MAX_BLOCKS_KEPT / 2)
                    .mapToObj(i -> blocks.get(2 * i))
                    .toList();
            blocks.clear();
            blocks.addAll(half);
            keepEvery *= 2;
        }
    }
}
