package dev.foamline.ops.server;

import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.connectors.lifecycle.PeriodicTask;
import dev.foamline.ops.cluster.FileTimeCopyExpiry;
import dev.foamline.ops.cluster.HangingTransactions;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.LeaderElection;
import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.ops.cluster.TopicSettings;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.ops.server.checks.PipelineChecks;
import dev.foamline.ops.server.models.ModelKeeper;
import dev.foamline.ops.server.recovery.RebuildCoordinator;
import dev.foamline.ops.server.recovery.RebuildRunner;
import dev.foamline.ops.server.replay.LocalReplayService;
import dev.foamline.ops.server.replay.RawEventIndex;
import dev.foamline.ops.server.replay.ReplayContext;
import dev.foamline.ops.server.streams.ApplicationLayout;
import dev.foamline.ops.server.streams.NativeLibraries;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.alerting.delivery.DeliveryService;
import dev.foamline.services.health.HealthProblem;
import dev.foamline.services.plant.LogMappingPublisher;
import dev.foamline.services.plant.PlantEventReader;
import dev.foamline.services.plant.PlantRecorder;
import dev.foamline.services.plantfile.PlantFileWatcher;
import dev.foamline.services.readmodel.index.IndexUpdater;
import dev.foamline.services.readmodel.index.LocalCopyExpiry;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.replay.ReplayService;
import dev.foamline.services.web.WebApplication;
import dev.foamline.services.web.api.ApiRoutes;
import dev.foamline.services.web.http.ListenAddress;
import dev.foamline.services.web.http.RouteTable;
import dev.foamline.services.web.http.WebServices;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The topologies, alerting, the API and the console, or some of them, on a cluster. */
public final class FoamlineServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FoamlineServer.class);

    private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(30);

    /** A start waits this long to be up to date. After that it is ready, and says that it is behind. */
    private static final Duration USUAL_BACKLOG_TIME = Duration.ofSeconds(10);

    private static final Duration REPORT_INTERVAL = Duration.ofSeconds(10);

    /** Only replays use that index, and each brings it up to date first. */
    private static final Duration RAW_INDEX_INTERVAL = Duration.ofSeconds(30);

    private final Closer parts = new Closer();
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private final ServerHealth health;
    private final URI address;
    private List<RouteTable.Route> routes = List.of();

    /** Starts everything. With no plant file, the plant is what its events say. */
    public FoamlineServer(DataFolder data, KafkaCluster cluster, @Nullable Path plantFile, ListenAddress listener) {
        this(data, cluster, plantFile, listener, ServerRole.DEFAULT);
    }

    /** Without the API, {@code listener} serves only {@code /health}. */
    public FoamlineServer(
            DataFolder data,
            KafkaCluster cluster,
            @Nullable Path plantFile,
            ListenAddress listener,
            Set<ServerRole> roles) {
        try {
            NativeLibraries.unpackInto(data.scratch());
            Admin admin = Admin.create(cluster.connection());
            parts.add(() -> admin.close(Duration.ZERO));
            TopicSetup topics = TopicSetup.ensure(cluster, admin);
            SchemaRegistry prompt = cluster.registry(REQUEST_TIMEOUT);
            data.upgrade();
            RebuildCoordinator recovery = parts.add(new RebuildCoordinator(cluster, admin, topics));
            EventPublisher publisher = parts.add(new EventPublisher(cluster.connection(), prompt, REQUEST_TIMEOUT));
            PlantEventReader feed = parts.add(new PlantEventReader(cluster.connection(), prompt));
            PlantFileWatcher plant = new PlantFileWatcher(
                    plantFile,
                    new PlantRecorder(
                            feed.catchUp(),
                            (key, event) -> publisher.publish(Topics.PLANT_EVENTS, key, event),
                            (key, note) -> publisher.publish(Topics.OPERATOR_EVENTS, key, note)));
            parts.add(new PeriodicTask("the plant file", () -> {
                feed.catchUp();
                plant.check();
            }));
            if (!roles.contains(ServerRole.ALERTING) && !roles.contains(ServerRole.API)) {
                health = startPipeline(data, cluster, admin, topics, recovery, plant, roles, null);
                address = parts.add(health.serve(listener)).address();
                parts.add(new PeriodicTask("the health check", health::problems));
                return;
            }

            Supplier<String> identity =
                    () -> topics.identity() + " " + recovery.latest().generation();
            ResultIndex index = parts.add(new ResultIndex(data.index(), identity.get(), prompt));
            LocalCopyExpiry freshness = new FileTimeCopyExpiry(
                    data.indexExpiryFile(),
                    new TopicSettings(admin).tombstoneRetention(IndexUpdater.COMPACTED_TOPICS),
                    cluster.compactedUntil(),
                    InstantSource.system());
            IndexUpdater indexer = parts.add(IndexUpdater.start(
                    cluster.connection(), index, identity, freshness, failure::completeExceptionally));
            DeliveryService deliveries = parts.add(new DeliveryService(cluster.connection(), prompt, index));
            BooleanSupplier leads = () -> false;
            if (roles.contains(ServerRole.ALERTING)) {
                // Before any alert can change, because a receiver that is new begins where the history ends.
                deliveries.registerReceivers(plant.alerts());
                leads = parts.add(new LeaderElection(cluster, "foamline-delivery", data.id()))::isLeader;
            }
            health = startPipeline(data, cluster, admin, topics, recovery, plant, roles, indexer);
            if (roles.contains(ServerRole.API)) {
                LogMappingPublisher mappings = new LogMappingPublisher(plant.ledger(), publisher);
                parts.add(new PeriodicTask("the mappings of logs", mappings::publishChanges));
                RawEventIndex rawEvents =
                        parts.add(new RawEventIndex(data.rawEventIndex(), cluster.connection(), prompt, identity));
                parts.add(new PeriodicTask(
                        "the index of raw events", RAW_INDEX_INTERVAL, () -> rawEvents.catchUp(() -> {})));
                ReplayService replays = parts.add(new LocalReplayService(
                        new ReplayContext(cluster, admin, topics, prompt, publisher, index, indexer, rawEvents, feed),
                        data.replays()));
                WebServices services = new WebServices(index, plant, deliveries, health, replays, data.accounts());
                WebApplication web = parts.add(new WebApplication(
                        listener, services, new ApiRoutes(services, publisher, new PipelineChecks(), data.scratch())));
                address = web.address();
                routes = web.routes();
            } else {
                address = parts.add(health.serve(listener)).address();
            }
            scheduleLeaderTasks(
                    new LeaderTasks(index, plant, deliveries, publisher, leads), roles.contains(ServerRole.ALERTING));
        } catch (RuntimeException e) {
            parts.close();
            throw e;
        }
    }

    public URI address() {
        return address;
    }

    public List<RouteTable.Route> routes() {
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
            List<HealthProblem> problems = health.problems();
            if (problems.isEmpty()) {
                health.awaitStartBacklog(USUAL_BACKLOG_TIME);
                return;
            }
            if (System.nanoTime() - reported > REPORT_INTERVAL.toNanos()) {
                LOG.info(
                        "not ready yet at {}: {}; {}",
                        address,
                        problems.get(0).message(),
                        problems.get(0).advice());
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

    /** Starts the applications of these duties, and what watches over them. */
    private ServerHealth startPipeline(
            DataFolder data,
            KafkaCluster cluster,
            Admin admin,
            TopicSetup topics,
            RebuildCoordinator recovery,
            PlantFileWatcher plant,
            Set<ServerRole> roles,
            @Nullable IndexUpdater indexer) {
        List<SupervisedApplication> applications =
                SupervisedApplication.Definition.of(roles, recovery.applications(), cluster, plant).stream()
                        .map(definition -> new SupervisedApplication(definition, data, cluster, admin, topics))
                        .toList();
        ApplicationSupervisor supervisor = parts.add(new ApplicationSupervisor(
                recovery,
                applications,
                roles.contains(ServerRole.TOPOLOGIES)
                        ? new RebuildRunner(recovery, data.id(), data.streams(), data.scratch())
                        : null,
                () -> Optional.ofNullable(indexer).ifPresent(IndexUpdater::catchUp),
                failure::completeExceptionally));
        supervisor.start();
        // People look at the API's process, so it answers for work that runs elsewhere.
        List<ApplicationLayout> watched = roles.contains(ServerRole.API)
                ? recovery.applications().both()
                : applications.stream().map(SupervisedApplication::layout).toList();
        OffsetReader offsetReader = new OffsetReader(admin, cluster.connection());
        StallDetector stallDetector = new StallDetector(
                recovery, offsetReader, new HangingTransactions(cluster, admin), watched, applications, supervisor);
        PipelineDelay delay = new PipelineDelay(offsetReader, recovery.applications(), watched, applications);
        parts.add(new PeriodicTask(
                "the delay",
                PipelineDelay.CHECK_INTERVAL,
                () -> delay.check(supervisor.rebuild().isEmpty())));
        parts.add(new PeriodicTask("the watchdog", StallDetector.CHECK_INTERVAL, stallDetector::check));
        return parts.add(new ServerHealth(
                cluster,
                admin,
                recovery.applications(),
                applications,
                supervisor,
                stallDetector,
                delay,
                indexer,
                roles.contains(ServerRole.API)));
    }

    private void scheduleLeaderTasks(LeaderTasks leaderTasks, boolean delivers) {
        if (delivers) {
            parts.add(new PeriodicTask("delivery", () -> leaderTasks.deliver(address)));
        }
        parts.add(new PeriodicTask(
                "the liveness check", () -> leaderTasks.watch(health.problems().isEmpty(), health.delay())));
        parts.add(new PeriodicTask(
                "the process models",
                ModelKeeper.CHECK_INTERVAL,
                () -> leaderTasks.fitModels(health.isIndexReady()
                        && health.recentProblems().isEmpty()
                        && health.delay().isZero())));
        parts.add(new PeriodicTask(
                "the designs",
                () -> leaderTasks.design(
                        health.isIndexReady() && health.recentProblems().isEmpty())));
    }
}
