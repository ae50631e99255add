package dev.foamline.ops.server;

import dev.foamline.agent.program.Parts;
import dev.foamline.ops.analyze.PipelineChecks;
import dev.foamline.ops.cluster.Cluster;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.schemas.registry.RegistryClient;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.alerting.AlertTopology;
import dev.foamline.services.alerting.Watch;
import dev.foamline.services.api.Api;
import dev.foamline.services.console.Console;
import dev.foamline.services.delivery.Deliveries;
import dev.foamline.services.http.Listener;
import dev.foamline.services.http.Routes;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.Indexer;
import dev.foamline.services.plant.PlantFile;
import dev.foamline.services.plant.PlantLedger;
import dev.foamline.services.web.Web;
import dev.foamline.topologies.QualityTopology;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The topologies, alerting, the API and the console, on a cluster. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);
    private static final Duration FOR_EVER = Duration.ofDays(36_500);
    private static final Duration WHILE_A_PERSON_WAITS = Duration.ofSeconds(30);

    private final Parts parts = new Parts();
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private final ServerHealth health;
    private final Web web;
    private volatile List<String> latestProblems = List.of();
    private @Nullable Watch watch;

    /** Starts everything. With no plant file, the plant is what its events say. */
    public Server(DataFolder data, Cluster cluster, @Nullable Path plantFile, Listener listener) {
        try {
            NativeLibraries.unpackInto(data.scratch());
            Admin admin = Admin.create(cluster.connection());
            parts.add(() -> admin.close(Duration.ZERO));
            TopicSetup topics = TopicSetup.ensure(cluster, admin);
            SchemaRegistry patient = new RegistryClient(cluster.registry(), FOR_EVER);
            SchemaRegistry prompt = new RegistryClient(cluster.registry(), WHILE_A_PERSON_WAITS);
            Map<String, Object> settings = StreamsApplication.settings(cluster, data, topics);
            StreamsApplication quality = parts.add(new StreamsApplication(
                    "quality", QualityTopology.build(patient), settings, failure::completeExceptionally));

            EventPublisher publisher =
                    parts.add(new EventPublisher(cluster.connection(), prompt, WHILE_A_PERSON_WAITS));
            PlantFile plant = new PlantFile(
                    plantFile,
                    PlantLedger.read(cluster.connection(), prompt),
                    (key, event) -> publisher.publish(Topics.PLANT_EVENTS, key, event));
            Index index = parts.add(new Index(data.index(), topics.identity(), prompt));
            Indexer indexer = parts.add(Indexer.start(cluster.connection(), index, failure::completeExceptionally));
            StreamsApplication alerting = parts.add(new StreamsApplication(
                    "alerting",
                    AlertTopology.build(patient, () -> plant.alerts().escalateAfter()),
                    settings,
                    failure::completeExceptionally));
            health = new ServerHealth(
                    admin, new RegistryClient(cluster.registry(), Duration.ZERO), List.of(quality, alerting), indexer);

            Deliveries deliveries = parts.add(new Deliveries(cluster.connection(), prompt, index));
            web = parts.add(new Web(
                    listener,
                    data.accounts(),
                    health,
                    new Api(index, plant, deliveries, health, publisher, new PipelineChecks(), data.scratch()),
                    new Console(index, plant, deliveries, () -> latestProblems)));
            deliveries.follow(plant.alerts(), web.address());
            parts.add(new Routine("the plant file", () -> {
                plant.look();
                deliveries.follow(plant.alerts(), web.address());
            }));
            parts.add(new Routine("the watch", () -> keepWatch(index, plant, publisher)));
        } catch (RuntimeException e) {
            parts.close();
            throw e;
        }
    }

    public URI address() {
        return web.address();
    }

    public List<Routes.Route> routes() {
        return web.routes();
    }

    /** Completes, with the cause, if a part stops for good. */
    public CompletableFuture<Void> failure() {
        return failure;
    }

    /** Returns once events are being processed or {@code giveUp} is done. Throws what keeps them from ever being. */
    public void awaitHealthy(Future<?> giveUp) {
        long reported = System.nanoTime();
        while (!giveUp.isDone()) {
            List<String> problems = health.problems();
            if (problems.isEmpty()) {
                return;
            }
            if (System.nanoTime() - reported > WHILE_A_PERSON_WAITS.toNanos()) {
                LOG.info("still starting: {}", String.join("; ", problems));
                reported = System.nanoTime();
            }
            failure.getNow(null);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
    }

    @Override
    public void close() {
        parts.close();
    }

    /** While the server itself is unwell, every instrument would seem silent. */
    private void keepWatch(Index index, PlantFile plant, EventPublisher publisher) {
        latestProblems = health.problems();
        if (!latestProblems.isEmpty()) {
            watch = null;
            return;
        }
        if (watch == null) {
            watch = new Watch(
                    index,
                    plant.ledger(),
                    condition -> publisher.publish(Topics.CONDITIONS, condition.getSubject(), condition),
                    Instant.now());
        }
        watch.look(Instant.now());
    }
}
