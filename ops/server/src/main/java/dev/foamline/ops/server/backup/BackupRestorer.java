package dev.foamline.ops.server.backup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.ContentHashes;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.ops.server.recovery.LocalStores;
import dev.foamline.ops.server.recovery.RebuildCoordinator;
import dev.foamline.ops.server.streams.RunToCompletion;
import dev.foamline.ops.server.streams.StreamsLauncher;
import dev.foamline.schemas.BackedUpRecord;
import dev.foamline.schemas.BackedUpSchema;
import dev.foamline.schemas.registry.RegistryException;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.stages.AlertMemory;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.services.alerting.AlertTopology;
import dev.foamline.topologies.flow.Wiring;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;

/** Fills an empty cluster from a backup, and computes the results again before anyone can look. */
public final class BackupRestorer {
    private static final Duration WRITE_TIMEOUT = Duration.ofMinutes(2);
    private static final int MAX_IN_FLIGHT = 5000;
    private static final double PROGRESS_AFTER_COPY = 0.3;

    /** No registry gives this id, so a value that could not be read stays so. */
    private static final int NO_SCHEMA = -1;

    private final KafkaCluster cluster;
    private final Admin admin;
    private final Path folder;
    private final BackupManifest manifest;
    private final SchemaRegistry registry;
    private final OffsetReader offsetReader;
    private final Map<ByteBuffer, Integer> ids = new HashMap<>();

    public BackupRestorer(KafkaCluster cluster, Admin admin, Path folder, BackupManifest manifest) {
        this.cluster = cluster;
        this.admin = admin;
        this.folder = folder;
        this.manifest = manifest;
        this.registry = cluster.registry(WRITE_TIMEOUT);
        this.offsetReader = new OffsetReader(admin, cluster.connection());
    }

    /** Throws {@link BadInputException} unless the cluster has nothing of ours. Two histories in one topic could never be parted. */
    public void requireEmpty() {
        TopicSetup.replicas(cluster, admin);
        List<String> ours = TopicSetup.await(admin.listTopics().names()).stream()
                .filter(name ->
                        Topics.ALL.stream().anyMatch(topic -> topic.name().equals(name))
                                || name.startsWith(StreamsLauncher.QUALITY)
                                || name.startsWith(StreamsLauncher.ALERTING))
                .toList();
        offsetReader.ends(ours).forEach((partition, end) -> {
            if (end > 0) {
                throw new BadInputException("topic " + partition.topic()
                        + " already has records; a backup is restored only into an empty cluster");
            }
        });
        TopicSetup.await(admin.listGroups().all()).stream()
                .filter(group -> group.groupId().startsWith("foamline-")
                        && group.groupState()
                                .filter(state -> state != GroupState.EMPTY)
                                .isPresent())
                .findFirst()
                .ifPresent(group -> {
                    throw new BadInputException(
                            group.groupId() + " is running on this cluster; stop every foamline serve first");
                });
    }

    /** {@code stores} is a folder for the topologies' state. */
    public void run(Path stores, DoubleConsumer progress) {
        // Before today's schemas, so that those stay the latest versions.
        read(BackupManifest.SCHEMAS, BackedUpSchema.class, schema -> ids.put(schema.getReference(), register(schema)));
        TopicSetup topics = TopicSetup.ensure(cluster, admin);

        Map<String, Object> settings = new HashMap<>(cluster.connection());
        // The backup may come from a broker that took larger records.
        settings.putIfAbsent(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, 16 << 20);
        try (RebuildCoordinator recovery = new RebuildCoordinator(cluster, admin, topics);
                Producer<byte[], byte[]> producer =
                        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
            recovery.beginRestore();
            copy(producer, topics, share -> progress.accept(PROGRESS_AFTER_COPY * share));
            // History is a record of what was said at the time, and has just been copied.
            Wiring quietly = new Wiring() {
                @Override
                public Optional<String> sink(Topic<?> topic) {
                    return Optional.of(topic.name()).filter(name -> !topic.equals(Topics.HISTORY));
                }
            };
            LocalStores local = new LocalStores(
                    stores,
                    recovery.latest().generation(),
                    recovery.applications().quality(),
                    cluster,
                    admin);
            new RunToCompletion(
                            new StreamsLauncher(cluster, topics, local.folder()),
                            offsetReader,
                            StreamsLauncher.QUALITY,
                            quietly,
                            Map.of())
                    .run(
                            registry,
                            cluster.sizing().threads(),
                            share -> progress.accept(PROGRESS_AFTER_COPY + (1 - PROGRESS_AFTER_COPY) * share));
            local.expiry().renew();
            recovery.resultsRestored();
        }
    }

    private void copy(Producer<byte[], byte[]> producer, TopicSetup topics, DoubleConsumer progress) {
        Deque<Future<RecordMetadata>> sent = new ArrayDeque<>();
        AtomicLong done = new AtomicLong();
        AvroDeserializer<AlertMemory> memories = new AvroDeserializer<>(AlertMemory.class, registry);
        for (String topic : BackupManifest.topicsOf(manifest.format())) {
            read(BackupManifest.fileOf(topic), BackedUpRecord.class, record -> {
                byte[] key = Utils.toNullableArray(record.getKey());
                byte[] value = Optional.ofNullable(record.getValue())
                        .map(Utils::toArray)
                        .map(this::renumbered)
                        .orElse(null);
                Integer partition = null;
                if (topics.partitions() == manifest.partitions() || key == null) {
                    partition = record.getPartition() % topics.partitions();
                } else if (topic.equals(BackupManifest.ALERT_MEMORY) && value != null) {
                    partition = AlertTopology.partitionOf(
                            requireNonNull(memories.deserialize(topic, value)).getAlert(), topics.partitions());
                }
                sent.add(producer.send(
                        new ProducerRecord<>(topic, partition, Math.max(0, record.getTimestamp()), key, value)));
                if (sent.size() > MAX_IN_FLIGHT) {
                    await(sent.remove());
                }
                progress.accept((double) done.incrementAndGet() / manifest.records());
            });
        }
        sent.forEach(BackupRestorer::await);
    }

    /** A stranger's schema, or one that does not suit its topic, gets a subject of its own. */
    private int register(BackedUpSchema kept) {
        Schema schema = requireNonNull(new Schema.Parser().parse(kept.getText()));
        Schema ours = Topics.ALL.stream()
                .filter(topic -> topic.name().equals(kept.getTopic()))
                .findFirst()
                .map(Topic::schema)
                .orElse(AlertMemory.getClassSchema());
        if (canRead(ours, schema) && canRead(schema, ours)) {
            try {
                return registry.register(kept.getTopic() + "-value", schema);
            } catch (RegistryException e) {
                if (e.isOutage()) {
                    throw e;
                }
            }
        }
        return registry.register("foamline.restored-" + ContentHashes.of(kept.getText()), schema);
    }

    private static boolean canRead(Schema reader, Schema writer) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities()
                .isEmpty();
    }

    /** An id that named nothing stays as it is, unless it names something here. */
    private byte[] renumbered(byte[] value) {
        return SchemaReference.of(value)
                .filter(reference -> ids.containsKey(reference)
                        || (reference.get(0) == 0
                                && SchemaReference.lookUp(reference, registry).isPresent()))
                .map(reference -> SchemaReference.replace(value, reference, ids.getOrDefault(reference, NO_SCHEMA)))
                .orElse(value);
    }

    private <T extends SpecificRecord> void read(String name, Class<T> type, Consumer<T> action) {
        try (DataFileReader<T> in =
                new DataFileReader<>(folder.resolve(name).toFile(), new SpecificDatumReader<>(type))) {
            in.forEach(action);
        } catch (IOException e) {
            throw new UncheckedIOException(folder.resolve(name) + ": cannot be read (" + e + ")", e);
        }
    }

    private static void await(Future<RecordMetadata> sent) {
        try {
            sent.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(
                    "the broker did not take a record: "
                            + requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
