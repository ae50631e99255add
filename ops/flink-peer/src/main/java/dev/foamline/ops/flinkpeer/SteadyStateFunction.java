package dev.foamline.ops.flinkpeer;

import static dev.foamline.ops.bench.speed.PlainSteadyRule.BLOCKS_NEEDED;
import static dev.foamline.ops.bench.speed.PlainSteadyRule.BLOCK_LENGTH;
import static dev.foamline.ops.bench.speed.PlainSteadyRule.CHANNELS;

import dev.foamline.ops.bench.speed.PlainSteadyRule;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/** Sums each test's readings in blocks, and gives its conductivity whenever the latest blocks are steady. */
final class SteadyStateFunction extends KeyedProcessFunction<String, Tuple2<String, byte[]>, Double> {
    private static final long serialVersionUID = 1;
    private static final int BLOCK_WIDTH = 1 + CHANNELS;
    private static final int OPEN_BLOCK = (BLOCKS_NEEDED - 1) * BLOCK_WIDTH;

    /** The latest blocks, with the open one last. State on the heap can be changed in place, even during a checkpoint. */
    @SuppressWarnings("NullAway.Init") // Flink calls open first
    private transient ValueState<double[]> blocks;

    private long readings;

    @Override
    public void open(OpenContext context) {
        blocks = getRuntimeContext()
                .getState(
                        new ValueStateDescriptor<>("blocks", PrimitiveArrayTypeInfo.DOUBLE_PRIMITIVE_ARRAY_TYPE_INFO));
    }

    @Override
    public void processElement(Tuple2<String, byte[]> record, Context context, Collector<Double> out) throws Exception {
        readings++;
        double[] sums = blocks.value();
        if (sums == null) {
            sums = new double[BLOCKS_NEEDED * BLOCK_WIDTH];
            blocks.update(sums);
        }
        ByteBuffer reading = ByteBuffer.wrap(record.f1).order(ByteOrder.LITTLE_ENDIAN);
        sums[OPEN_BLOCK]++;
        for (int channel = 1; channel <= CHANNELS; channel++) {
            sums[OPEN_BLOCK + channel] += reading.getDouble(channel * Double.BYTES);
        }
        if (((long) reading.getDouble(0) + 1) % (long) BLOCK_LENGTH == 0) {
            closeBlock(record.f0, sums, out);
        }
    }

    @Override
    public void close() {
        LapRecord.current().addReadings(readings);
    }

    private static void closeBlock(String test, double[] sums, Collector<Double> out) {
        if (sums[0] > 0) {
            PlainSteadyRule.conductivity(DoubleBuffer.wrap(sums)).ifPresent(conductivity -> {
                LapRecord.current().addResult(test, conductivity);
                out.collect(conductivity);
            });
        }
        System.arraycopy(sums, BLOCK_WIDTH, sums, 0, OPEN_BLOCK);
        Arrays.fill(sums, OPEN_BLOCK, sums.length, 0);
        LapRecord.current().noteWork();
    }
}
