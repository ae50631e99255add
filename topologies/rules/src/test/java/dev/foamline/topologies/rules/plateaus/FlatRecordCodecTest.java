package dev.foamline.topologies.rules.plateaus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;

class FlatRecordCodecTest {
    record Point(double x, Double y) {}

    @SuppressWarnings("ArrayRecordComponent") // compared field by field
    record Everything(
            int small,
            long large,
            boolean flag,
            String text,
            TimeUnit unit,
            double[] doubles,
            long[] longs,
            byte[] bytes,
            List<Point> points,
            Map<TimeUnit, Double> byUnit,
            Point absent) {}

    record LaterPoint(double x, Double y, long count, String name) {}

    record WithASet(Set<String> names) {}

    @Test
    void everyKindOfValueComesBack() throws Exception {
        Everything value = new Everything(
                -1,
                Long.MIN_VALUE,
                true,
                "λ",
                TimeUnit.DAYS,
                new double[] {-0.0, Double.NaN, Double.MIN_VALUE},
                new long[] {Long.MAX_VALUE},
                new byte[] {-128, 0},
                List.of(new Point(1, null), new Point(Double.NEGATIVE_INFINITY, 2.0)),
                Map.of(TimeUnit.HOURS, 0.1),
                null);

        assertThat(readAs(Everything.class, value))
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(value);
    }

    @Test
    void componentsThatWereAddedLaterAreZeroOrNull() throws Exception {
        assertThat(readAs(LaterPoint.class, new Point(1, 2.0))).isEqualTo(new LaterPoint(1, 2.0, 0, null));
    }

    @Test
    void aLaterVersionsRecordAndAnUnknownTypeAreRefused() {
        assertThatThrownBy(() -> readAs(Point.class, new LaterPoint(1, 2.0, 3, "four")))
                .hasMessageContaining("a later version");
        assertThatThrownBy(() -> FlatRecordCodec.of(WithASet.class)).hasMessageContaining("no flat form");
    }

    private static Object readAs(Class<?> type, Object value) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        FlatRecordCodec.of(value.getClass())
                .writer()
                .write(value, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return FlatRecordCodec.of(type).reader().read(DecoderFactory.get().binaryDecoder(bytes.toByteArray(), null));
    }
}
