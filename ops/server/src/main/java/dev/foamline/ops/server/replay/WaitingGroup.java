package dev.foamline.ops.server.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foamline.ops.cluster.KafkaCluster;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Membership of a consumer group that reads nothing. It shows the server that a process is waiting for a replay, even before the
 * replay exists. The broker removes a member that has died.
 */
public final class WaitingGroup implements AutoCloseable {
    private static final Pattern NO_TOPIC = Pattern.compile("(?!)");

    private final Consumer<byte[], byte[]> member;

    WaitingGroup(KafkaCluster cluster, String replay) {
        Map<String, Object> settings = new HashMap<>(cluster.connection());
        settings.put(ConsumerConfig.GROUP_ID_CONFIG, id(replay));
        settings.put(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
        settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        member = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        member.subscribe(NO_TOPIC);
    }

    public static String id(String replay) {
        return "foamline-replay.waiting." + UUID.nameUUIDFromBytes(replay.getBytes(UTF_8));
    }

    /** Blocks for this long, as a member. */
    void stay(Duration time) {
        member.poll(time);
    }

    /** Leaves. Doing so again does no harm. */
    @Override
    public void close() {
        member.close();
    }
}
