package dev.foamline.ops.server.streams;

import dev.foamline.connectors.lifecycle.PeriodicTask;
import dev.foamline.schemas.registry.RegistryException;
import dev.foamline.services.json.RecordJson;
import dev.foamline.topologies.streams.support.DeferredWorkQueue;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.common.errors.TransactionAbortedException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TaskMetadata;
import org.apache.kafka.streams.ThreadMetadata;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One topology, running. */
public final class StreamsApplication implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsApplication.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(15);

    /** On a busy machine, closing every store takes a while, and no other application can use them before. */
    private static final Duration LEAVE_TIMEOUT = Duration.ofMinutes(3);

    /** After a crash, about this much work is read again from the changelogs. */
    private static final Duration SAVE_INTERVAL = Duration.ofSeconds(20);

    /** How long an interruption is worth naming as the cause of trouble. */
    private static final Duration INTERRUPTION_MEMORY = Duration.ofMinutes(2);

    private record Interruption(String cause, Instant at) {}

    private final String name;
    private final ApplicationLayout layout;
    private final KafkaStreams streams;
    private final PeriodicTask saving;
    private volatile @Nullable Interruption interruption;

    /**
     * Outages are waited out.
     *
     * @param onSaved hears whenever the stores are current and on their way to the disk
     * @param onFailure hears of any other failure, after which the application has stopped
     */
    StreamsApplication(
            Topology topology, Map<String, Object> settings, Runnable onSaved, Consumer<Throwable> onFailure) {
        this.layout = ApplicationLayout.of(String.valueOf(settings.get(StreamsConfig.APPLICATION_ID_CONFIG)), topology);
        this.name = layout.name();
        this.streams = new KafkaStreams(topology, new StreamsConfig(settings), new StreamsClients());
        streams.setUncaughtExceptionHandler(failure -> {
            Throwable root = causes(failure).reduce(failure, (outer, inner) -> inner);
            if (isOutage(failure) || isLostTransaction(failure, root)) {
                LOG.warn("{} was interrupted, and starts again: {}", name, root.toString());
                interruption = new Interruption(root.toString(), Instant.now());
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
            onFailure.accept(new IllegalStateException(name + " has stopped: " + root, failure));
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        try {
            streams.start();
        } catch (RuntimeException e) {
            streams.close(CLOSE_TIMEOUT);
            throw e;
        }
        saving = new PeriodicTask("saving the stores of " + name, SAVE_INTERVAL, () -> {
            if (problem().isEmpty()) {
                new StoreSaver(streams, layout.stores().keySet()).saveAll();
                onSaved.run();
            }
        });
    }

    public Optional<String> problem() {
        KafkaStreams.State state = streams.state();
        return state == KafkaStreams.State.RUNNING
                ? Optional.empty()
                : Optional.of(name + " is not running: " + RecordJson.symbol(state));
    }

    /** How many tasks this process works on, and for how many it keeps a warm copy. */
    public Map<String, Integer> tasks() {
        Set<ThreadMetadata> threads = streams.metadataForLocalThreads();
        return Map.of(
                "active",
                threads.stream().mapToInt(thread -> thread.activeTasks().size()).sum(),
                "standby",
                threads.stream()
                        .mapToInt(thread -> thread.standbyTasks().size())
                        .sum());
    }

    /** The ids of the tasks that this process works on. */
    public Set<String> activeTaskIds() {
        return activeTasks().map(TaskId::toString).collect(Collectors.toSet());
    }

    /** Each has a task for each partition. */
    public int subtopologies() {
        return Set.copyOf(layout.inputs().values()).size();
    }

    /** How many records this process's threads have taken from any topic. */
    public long recordsProcessed() {
        return metrics().stream()
                .filter(metric -> metric.metricName().name().equals("records-consumed-total")
                        && metric.metricName().group().equals("consumer-fetch-manager-metrics")
                        && !metric.metricName().tags().containsKey("topic")
                        && !String.valueOf(metric.metricName().tags().get("client-id"))
                                .contains("restore"))
                .mapToLong(metric -> ((Number) metric.metricValue()).longValue())
                .sum();
    }

    /** What last made a thread start again, if that was recent. */
    public Optional<String> recentInterruption() {
        return Optional.ofNullable(interruption)
                .filter(last -> last.at.plus(INTERRUPTION_MEMORY).isAfter(Instant.now()))
                .map(Interruption::cause);
    }

    /** Kafka Streams' own, with those of its clients. */
    public Collection<? extends Metric> metrics() {
        return streams.metrics().values();
    }

    /** Holds its input back, or lets it in again. */
    public void pause(boolean paused) {
        if (paused) {
            streams.pause();
        } else {
            streams.resume();
        }
    }

    /** Whether a task of this process does. Also true while their stores cannot be asked. */
    public boolean hasDeferredWork(List<String> stores) {
        // Streams refuses to open a store for which this process has no active task.
        Set<Integer> active = activeTasks().map(TaskId::subtopology).collect(Collectors.toSet());
        try {
            return problem().isPresent()
                    || stores.stream()
                            .filter(store -> active.contains(layout.stores().get(store)))
                            .anyMatch(store -> DeferredWorkQueue.hasPendingWork(streams.store(
                                    StoreQueryParameters.fromNameAndType(store, QueryableStoreTypes.keyValueStore()))));
        } catch (InvalidStateStoreException rebalancing) {
            return true;
        }
    }

    /** For how long a task of this process has had deferred work without a break. */
    public Duration deferredWorkAge(Instant now) {
        Set<String> active = activeTaskIds();
        return metrics().stream()
                .filter(metric -> metric.metricName().name().equals(DeferredWorkQueue.PENDING_SINCE_METRIC)
                        && active.contains(metric.metricName().tags().get(DeferredWorkQueue.TASK_TAG)))
                .map(metric -> ((Number) metric.metricValue()).longValue())
                .filter(since -> since > 0)
                .min(Long::compare)
                .map(since -> Duration.between(Instant.ofEpochMilli(since), now))
                .orElse(Duration.ZERO);
    }

    /** Stops, and gives up its place in the group. Returns whether it stopped in time. */
    public boolean leave() {
        saving.close();
        return streams.close(CloseOptions.timeout(LEAVE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }

    @Override
    public void close() {
        saving.close();
        if (!streams.close(CLOSE_TIMEOUT)) {
            LOG.warn("{} did not stop in time; its next start goes on from its last commit", name);
        }
    }

    public static boolean isOutage(Throwable failure) {
        return causes(failure)
                .anyMatch(cause -> cause instanceof RetriableException
                        || (cause instanceof RegistryException registry && registry.isOutage()));
    }

    private Stream<TaskId> activeTasks() {
        return streams.metadataForLocalThreads().stream()
                .flatMap(thread -> thread.activeTasks().stream())
                .map(TaskMetadata::taskId);
    }

    /**
     * A process that was paused finds its transaction aborted, and hears so in many ways. A new thread goes on from the last
     * commit. The producer reports an answer that it did not expect as a bare KafkaException.
     */
    private static boolean isLostTransaction(Throwable failure, Throwable root) {
        return root.getClass() == KafkaException.class
                || causes(failure)
                        .anyMatch(cause -> (cause instanceof ApplicationRecoverableException
                                        && !(cause instanceof FencedInstanceIdException))
                                || cause instanceof InvalidTxnStateException
                                || cause instanceof TransactionAbortableException
                                || cause instanceof TransactionAbortedException
                                || cause instanceof CommitFailedException);
    }

    /** The failure itself, and each of its causes. */
    public static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }
}
