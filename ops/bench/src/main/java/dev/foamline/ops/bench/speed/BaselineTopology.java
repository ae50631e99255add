package dev.foamline.ops.bench.speed;

import static dev.foamline.ops.bench.speed.PlainSteadyRule.BLOCKS_NEEDED;
import static dev.foamline.ops.bench.speed.PlainSteadyRule.BLOCK_LENGTH;
import static dev.foamline.ops.bench.speed.PlainSteadyRule.CHANNELS;
import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/**
 * Steady state built the usual way: a record for each reading, and a cached store. It is given every advantage that such a
 * design allows: flat binary values, a small state for the open block, no estimator, no test for creep, and no verdicts.
 */
final class BaselineTopology extends ContextualProcessor<String, byte[], String, Double> {
    private static final String OPEN = "open-blocks";
    private static final String CLOSED = "closed-blocks";

    @SuppressWarnings("NullAway.Init") // Streams calls init first
    private KeyValueStore<String, byte[]> open;

    /** A value of {@code from} is a reading's time and four channels. {@code to} gets each steady conductivity. */
    static Topology build(String from, String to) {
        StreamsBuilder builder = new StreamsBuilder();
        for (String store : List.of(OPEN, CLOSED)) {
            builder.addStateStore(Stores.keyValueStoreBuilder(
                            Stores.persistentKeyValueStore(store), Serdes.String(), Serdes.ByteArray())
                    .withCachingEnabled());
        }
        builder.stream(from, Consumed.with(Serdes.String(), Serdes.ByteArray()))
                .process(BaselineTopology::new, OPEN, CLOSED)
                .to(to, Produced.with(Serdes.String(), Serdes.Double()));
        return builder.build();
    }

    @Override
    public void init(ProcessorContext<String, Double> context) {
        super.init(context);
        open = context.getStateStore(OPEN);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        DoubleBuffer reading = doubles(record.value());
        byte[] kept = open.get(record.key());
        byte[] state = kept == null ? new byte[(1 + CHANNELS) * Double.BYTES] : kept.clone();
        DoubleBuffer sums = doubles(state);
        sums.put(0, sums.get(0) + 1);
        for (int i = 1; i <= CHANNELS; i++) {
            sums.put(i, sums.get(i) + reading.get(i));
        }
        if ((reading.get(0) + 1) % BLOCK_LENGTH == 0) {
            close(record, state);
            state = new byte[state.length];
        }
        open.put(record.key(), state);
    }

    private void close(Record<String, byte[]> record, byte[] block) {
        KeyValueStore<String, byte[]> closed = context().getStateStore(CLOSED);
        byte[] before = requireNonNullElse(closed.get(record.key()), new byte[0]);
        int from = Math.max(0, before.length - (BLOCKS_NEEDED - 1) * block.length);
        byte[] all = ByteBuffer.allocate(before.length - from + block.length)
                .put(before, from, before.length - from)
                .put(block)
                .array();
        closed.put(record.key(), all);
        if (all.length == BLOCKS_NEEDED * block.length) {
            PlainSteadyRule.conductivity(doubles(all)).ifPresent(k -> context().forward(record.withValue(k)));
        }
    }

    private static DoubleBuffer doubles(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    }
}
