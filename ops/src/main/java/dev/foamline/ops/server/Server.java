package dev.foamline.ops.server;

import dev.foamline.agent.program.Parts;
import dev.foamline.ops.analyze.PipelineChecks;
import dev.foamline.ops.cluster.Cluster;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.ops.replay.LocalReplays;
import dev.foamline.ops.replay.Workshop;
import dev.foamline.ops.streams.Launcher;
import dev.foamline.ops.streams.NativeLibraries;
import dev.foamline.ops.streams.StreamsApplication;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.alerting.AlertTopology;
import dev.foamline.services.api.Api;
import dev.foamline.services.console.Console;
import dev.foamline.services.delivery.Deliveries;
import dev.foamline.services.http.Listener;
import dev.foamline.services.http.Routes;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.Indexer;
import dev.foamline.services.plant.PlantFeed;
import dev.foamline.services.plant.PlantFile;
import dev.foamline.services.replay.Replays;
import dev.foamline.services.web.Web;
import dev.foamline.topologies.QualityTopology;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The topologies, alerting, the API and the console, or some of them, on a cluster. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);
    private static final Duration FOR_EVER = Duration.ofDays(36_500);
    private static final Duration WHILE_A_PERSON_WAITS = Duration.ofSeconds(30);

    private final Parts parts = new Parts();
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private final ServerHealth health;
    private final URI address;
    private List<Routes.Route> routes = List.of();
    private Runnable whenHealthy = () -> {};
    private volatile List<String> latestProblems = List.of();

    /** Starts everything. With no plant file, the plant is what its events say. */
    public Server(DataFolder data, Cluster cluster, @Nullable Path plantFile, Listener listener) {
        this(data, cluster, plantFile, listener, Duty.USUAL);
    }

    /** Without the API, {@code listener} serves only {@code /health}. */
    public Server(DataFolder data, Cluster cluster, @Nullable Path plantFile, Listener listener, Set<Duty> duties) {
        try {
            NativeLibraries.unpackInto(data.scratch());
            Admin admin = Admin.create(cluster.connection());
            parts.add(() -> admin.close(Duration.ZERO));
            TopicSetup topics = TopicSetup.ensure(cluster, admin);
            SchemaRegistry patient = cluster.registry(FOR_EVER);
            SchemaRegistry prompt = cluster.registry(WHILE_A_PERSON_WAITS);
            Launcher launcher = new Launcher(cluster, topics, data.streams(topics.identity()));
            health = parts.add(new ServerHealth(cluster, admin));
            if (duties.contains(Duty.TOPOLOGIES)) {
                health.add(
                        Duty.TOPOLOGIES,
                        parts.add(launcher.resident(
                                Launcher.QUALITY,
                                QualityTopology.build(patient),
                                data.id(),
                                cluster.sizing().threads(),
                                failure::completeExceptionally)));
            }

            EventPublisher publisher =
                    parts.add(new EventPublisher(cluster.connection(), prompt, WHILE_A_PERSON_WAITS));
            PlantFeed feed = parts.add(new PlantFeed(cluster.connection(), prompt));
            PlantFile plant = new PlantFile(
                    plantFile, feed.catchUp(), (key, event) -> publisher.publish(Topics.PLANT_EVENTS, key, event));
            parts.add(new Routine("the plant file", () -> {
                feed.catchUp();
                plant.look();
            }));
            if (!duties.contains(Duty.ALERTING) && !duties.contains(Duty.API)) {
                address = parts.add(health.serve(listener)).address();
                return;
            }

            Index index = parts.add(new Index(data.index(), topics.identity(), prompt));
            health.add(parts.add(Indexer.start(cluster.connection(), index, failure::completeExceptionally)));
            BooleanSupplier leads = () -> false;
            if (duties.contains(Duty.ALERTING)) {
                StreamsApplication alerting = parts.add(launcher.resident(
                        Launcher.ALERTING,
                        AlertTopology.build(patient, () -> plant.alerts().escalateAfter()),
                        data.id(),
                        1,
                        failure::completeExceptionally));
                health.add(Duty.ALERTING, alerting);
                leads = alerting::hasFirstPartition;
            }
            Deliveries deliveries = parts.add(new Deliveries(cluster.connection(), prompt, index));
            if (duties.contains(Duty.API)) {
                Replays replays = parts.add(new LocalReplays(
                        new Workshop(cluster, admin, topics, prompt, publisher, index, feed), data.replays()));
                Web web = parts.add(new Web(
                        listener,
                        data.accounts(),
                        health,
                        new Api(
                                index,
                                plant,
                                deliveries,
                                health,
                                publisher,
                                new PipelineChecks(),
                                replays,
                                data.scratch()),
                        new Console(index, plant, deliveries, replays, () -> latestProblems)));
                address = web.address();
                routes = web.routes();
            } else {
                address = parts.add(health.serve(listener)).address();
            }
            keep(new Lookout(index, plant, deliveries, publisher, leads), address);
        } catch (RuntimeException e) {
            parts.close();
            throw e;
        }
    }

    public URI address() {
        return address;
    }

    public List<Routes.Route> routes() {
        return routes;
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
                whenHealthy.run();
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

    private void keep(Lookout lookout, URI console) {
        // A receiver that is new begins where history ends, so it must be there before the first import.
        whenHealthy = () -> lookout.deliver(console);
        parts.add(new Routine("delivery", whenHealthy));
        parts.add(new Routine("the watch", () -> {
            latestProblems = health.problems();
            lookout.watch(latestProblems.isEmpty());
        }));
        parts.add(new Routine("the designs", () -> lookout.design(health.isIndexReady() && latestProblems.isEmpty())));
    }
}
