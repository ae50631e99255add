package dev.foamline.connectors.conductivity;

import dev.foamline.physics.units.Unit;
import dev.foamline.schemas.Channel;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.readings.BatchReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A few hundred of a log's readings, evenly spread, for a person to see the run before it is stored. */
public final class LogOutline implements Consumer<InstrumentEvent> {
    private static final int MAX_POINTS = 600;

    /** One channel in SI units, with the sign that the analysis gives it. A missing reading is null. */
    public record Curve(String role, List<@Nullable Double> values) {}

    private final List<double[]> kept = new ArrayList<>();
    private List<Channel> channels = List.of();
    private long seen;
    private long stride = 1;

    @Override
    public void accept(InstrumentEvent event) {
        if (event.getStart() != null) {
            channels = event.getStart().getChannels();
        } else if (event.getReadings() != null) {
            BatchReader batch = new BatchReader(event.getReadings(), channels.size());
            for (int i = 0; i < batch.size(); i++) {
                if (seen++ % stride == 0) {
                    keep(batch, i);
                }
            }
        }
    }

    /** In seconds. */
    public List<Double> times() {
        return kept.stream().map(reading -> reading[0]).toList();
    }

    public List<Curve> curves() {
        return IntStream.range(0, channels.size()).mapToObj(this::curve).toList();
    }

    private Curve curve(int index) {
        Channel channel = channels.get(index);
        Unit unit = ChannelRoles.dimension(channel.getRole()).unit(channel.getUnit());
        List<@Nullable Double> values = new ArrayList<>();
        for (double[] reading : kept) {
            double si = unit.toSi(reading[1 + index]) * (channel.getFlipped() ? -1 : 1);
            values.add(Double.isFinite(si) ? si : null);
        }
        return new Curve(channel.getRole(), values);
    }

    private void keep(BatchReader batch, int reading) {
        double[] values = new double[1 + channels.size()];
        Arrays.setAll(values, i -> i == 0 ? batch.time(reading) : batch.value(reading, i - 1));
        kept.add(values);
        if (kept.size() == MAX_POINTS) {
            List<double[]> half = IntStream.range(0, MAX_POINTS / 2)
                    .mapToObj(i -> kept.get(2 * i))
                    .toList();
            kept.clear();
            kept.addAll(half);
            stride *= 2;
        }
    }
}
