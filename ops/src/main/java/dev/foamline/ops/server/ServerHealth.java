package dev.foamline.ops.server;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.ops.cluster.Backlog;
import dev.foamline.ops.cluster.Cluster;
import dev.foamline.ops.streams.Launcher;
import dev.foamline.ops.streams.StreamsApplication;
import dev.foamline.schemas.registry.RegistryException;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.services.alerting.AlertTopology;
import dev.foamline.services.api.Health;
import dev.foamline.services.http.Listener;
import dev.foamline.services.http.WebServer;
import dev.foamline.services.index.Indexer;
import dev.foamline.services.json.Json;
import dev.foamline.topologies.QualityTopology;
import dev.foamline.topologies.flow.Wiring;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;

/** Asks each part whether it is working. */
final class ServerHealth implements Health, AutoCloseable {
    private static final int PATIENCE_MILLIS = 2000;

    private final Backlog backlog;
    private final SchemaRegistry registry;
    private final Map<Duty, StreamsApplication> applications = new ConcurrentSkipListMap<>();
    private final ExecutorService asking = Executors.newSingleThreadExecutor(task -> new Thread(task, "lag"));
    private volatile BooleanSupplier indexReady = () -> true;
    private CompletableFuture<Map<String, Long>> lag = CompletableFuture.completedFuture(Map.of());

    ServerHealth(Cluster cluster, Admin admin) {
        this.backlog = new Backlog(admin, cluster.connection());
        this.registry = cluster.registry(Duration.ZERO);
    }

    void add(Duty duty, StreamsApplication application) {
        applications.put(duty, application);
    }

    void add(Indexer indexer) {
        indexReady = indexer::hasCaughtUp;
    }

    /** For a process with no API. It shows nothing of the plant, so it asks for no login. */
    WebServer serve(Listener listener) {
        return new WebServer(
                listener,
                () -> !listener.isLoopback(),
                config -> config.routes.get("/health", request -> {
                    boolean up = problems().isEmpty();
                    ObjectNode json = Json.object().put("status", up ? "up" : "down");
                    applications.forEach((duty, application) ->
                            json.withObjectProperty("tasks").set(Json.symbol(duty), Json.value(application.tasks())));
                    Json.answer(request.status(up ? 200 : 503), json);
                }));
    }

    @Override
    public List<String> problems() {
        List<String> problems = new ArrayList<>();
        applications.values().forEach(application -> application.problem().ifPresent(problems::add));
        if (!isIndexReady()) {
            problems.add("the index is catching up");
        }
        // Streams says that it is running right through an outage.
        try {
            backlog.admin()
                    .describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MILLIS))
                    .nodes()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            problems.add("the broker does not answer");
        }
        try {
            registry.byId(Integer.MAX_VALUE);
        } catch (RegistryException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
        return problems;
    }

    @Override
    public boolean isIndexReady() {
        return indexReady.getAsBoolean();
    }

    /** From the brokers, so it covers applications that run in other processes, or in none. */
    @Override
    public synchronized Map<String, Long> lag() {
        if (lag.isDone()) {
            lag = CompletableFuture.supplyAsync(
                    () -> Map.of(
                            "quality",
                            backlog.lag(Launcher.QUALITY, QualityTopology.sources(Wiring.LIVE)),
                            "alerting",
                            backlog.lag(Launcher.ALERTING, AlertTopology.SOURCES)),
                    asking);
        }
        return lag.exceptionally(outage -> Map.of())
                .completeOnTimeout(Map.of(), PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
                .join();
    }

    @Override
    public void close() {
        asking.shutdownNow();
    }
}
