package dev.foamline.ops.server.replay;

import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.schemas.stages.ReplayOrder;
import dev.foamline.schemas.stages.ReplayWorkerReport;
import dev.foamline.schemas.topics.TopicReader;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.MissingSchemaException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;

/**
 * The topic through which a replay's server and the processes that have joined it work together. The server writes what to compute.
 * Each of the others writes when its own tasks have nothing left to do. For one thread.
 */
final class ReplayWorkLog implements AutoCloseable {
    static final String SUFFIX = ".work";

    private static final String ORDER = "order";
    private static final String REPORT = "report";

    private final String topic;
    private final TopicReader reader;
    private final Producer<String, byte[]> producer;

    ReplayWorkLog(KafkaCluster cluster, String prefix) {
        this.topic = prefix + SUFFIX;
        this.reader = new TopicReader(cluster.connection(), List.of(topic), partition -> 0);
        this.producer = new KafkaProducer<>(cluster.connection(), new StringSerializer(), new ByteArraySerializer());
    }

    void write(ReplayOrder order) {
        write(ORDER, ReplayOrder.getEncoder(), order);
    }

    void write(ReplayWorkerReport report) {
        write(REPORT, ReplayWorkerReport.getEncoder(), report);
    }

    /** Reads all that has been written since the last call. */
    void read(Consumer<ReplayOrder> orders, Consumer<ReplayWorkerReport> reports) {
        reader.catchUp(records -> records.forEach(record -> {
            try {
                if (ORDER.equals(record.key())) {
                    orders.accept(ReplayOrder.getDecoder().decode(record.value()));
                } else {
                    reports.accept(ReplayWorkerReport.getDecoder().decode(record.value()));
                }
            } catch (IOException | MissingSchemaException e) {
                throw new IllegalStateException("all processes of a replay must run the same version of Foamline", e);
            }
        }));
    }

    @Override
    public void close() {
        reader.close();
        producer.close(Duration.ZERO);
    }

    private <T> void write(String key, BinaryMessageEncoder<T> encoder, T value) {
        try {
            producer.send(new ProducerRecord<>(topic, key, Utils.toArray(encoder.encode(value))))
                    .get();
        } catch (IOException | ExecutionException e) {
            throw new KafkaException(topic + " could not be written: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
