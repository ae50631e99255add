package dev.foamline.ops.server;

import dev.foamline.ops.analyze.PipelineChecks;
import dev.foamline.ops.cluster.Cluster;
import dev.foamline.ops.cluster.Parts;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.schemas.registry.RegistryClient;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.services.alerting.AlertTopology;
import dev.foamline.services.api.Api;
import dev.foamline.services.api.Imports;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.Indexer;
import dev.foamline.services.plant.Plant;
import dev.foamline.services.plant.PlantLedger;
import dev.foamline.topologies.QualityTopology;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;

/** The topologies, alerting and the API, on a cluster. */
public final class Server implements AutoCloseable {
    private static final Duration FOR_EVER = Duration.ofDays(36_500);
    private static final Duration WHILE_A_PERSON_WAITS = Duration.ofSeconds(30);

    private final Parts parts = new Parts();
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private final ServerHealth health;
    private final URI address;

    /** Starts everything. Port 0 takes a free one. */
    public Server(DataFolder data, Cluster cluster, Plant plant, int port) {
        try {
            NativeLibraries.unpackInto(data.scratch());
            Admin admin = Admin.create(cluster.connection());
            parts.add(() -> admin.close(Duration.ZERO));
            TopicSetup topics = TopicSetup.ensure(cluster, admin);
            SchemaRegistry patient = new RegistryClient(cluster.registry(), FOR_EVER);
            SchemaRegistry prompt = new RegistryClient(cluster.registry(), WHILE_A_PERSON_WAITS);

            Map<String, Object> settings = StreamsApplication.settings(cluster, data, topics);
            List<StreamsApplication> applications = List.of(
                    parts.add(new StreamsApplication(
                            "alerting", AlertTopology.build(patient), settings, failure::completeExceptionally)),
                    parts.add(new StreamsApplication(
                            "quality", QualityTopology.build(patient), settings, failure::completeExceptionally)));

            EventPublisher publisher =
                    parts.add(new EventPublisher(cluster.connection(), prompt, WHILE_A_PERSON_WAITS));
            PlantLedger ledger = PlantLedger.record(plant, Instant.now(), cluster.connection(), prompt, publisher);

            Index index = parts.add(new Index(data.index(), topics.identity(), prompt));
            Indexer indexer = parts.add(Indexer.start(cluster.connection(), index, failure::completeExceptionally));
            health = new ServerHealth(
                    admin, new RegistryClient(cluster.registry(), Duration.ZERO), applications, indexer);
            Imports imports = new Imports(publisher, index, plant, ledger, data.scratch(), new PipelineChecks());
            address = parts.add(new Api(index, health, imports, publisher, new PipelineChecks()).serve(port))
                    .address();
        } catch (RuntimeException e) {
            parts.close();
            throw e;
        }
    }

    public URI address() {
        return address;
    }

    /** Completes, with the cause, if a part stops for good. */
    public CompletableFuture<Void> failure() {
        return failure;
    }

    /** Returns once events are being processed or {@code giveUp} is done. Throws what keeps them from ever being. */
    public void awaitHealthy(Future<?> giveUp) {
        while (!giveUp.isDone() && !health.problems().isEmpty()) {
            failure.getNow(null);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
    }

    @Override
    public void close() {
        parts.close();
    }
}
