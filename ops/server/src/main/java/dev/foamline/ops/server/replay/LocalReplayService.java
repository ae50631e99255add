package dev.foamline.ops.server.replay;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.text.BadInputException;
import dev.foamline.schemas.Approval;
import dev.foamline.schemas.Replay;
import dev.foamline.schemas.ReplayStatus;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import dev.foamline.services.replay.ReplayDifference;
import dev.foamline.services.replay.ReplayService;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The replays of one server. They run in its process, one at a time, and a failure of one stops nothing else. */
public final class LocalReplayService implements ReplayService, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LocalReplayService.class);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(25);

    /** A replay that waits or runs. It is asked to stop, not interrupted, so that its application can close cleanly. */
    private static final class Job {
        final CompletableFuture<Void> ended = new CompletableFuture<>();
        volatile boolean stop;
    }

    private final ReplayContext context;
    private final Path root;
    private final Map<String, ReplayFolder> folders = new ConcurrentHashMap<>();
    private final Map<ReplayFolder, Job> jobs = new ConcurrentHashMap<>();
    private final AtomicLong changes = new AtomicLong();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "replay"));

    public LocalReplayService(ReplayContext context, Path root) {
        this.context = context;
        this.root = root;
        try (DirectoryStream<Path> found = Files.newDirectoryStream(Files.createDirectories(root))) {
            for (Path each : found) {
                try {
                    ReplayFolder.open(each)
                            .ifPresent(folder -> folders.put(folder.state().getName(), folder));
                } catch (RuntimeException e) {
                    LOG.warn("{} cannot be read, and is left out: {}", each, e.getMessage());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized Replay start(Request request) {
        if (folders.containsKey(request.name())) {
            throw new BadInputException("there is already a replay " + BadInputException.quote(request.name())
                    + "; show, resume or delete it, or choose another name");
        }
        Instant now = Instant.now();
        ReplayPlanner.PlannedEvents made =
                ReplayPlanner.make(context.index(), context.plant().catchUp(), request, now);
        String prefix = ReplayTopics.prefixFor(request.name());
        ReplayFolder folder = ReplayFolder.create(
                root.resolve(prefix),
                Replay.newBuilder()
                        .setName(request.name())
                        .setTopicPrefix(prefix)
                        .setBy(request.by())
                        .setStartedAt(now)
                        .setScope(request.scope())
                        .setWholeHistory(request.wholeHistory())
                        .setThreads(request.threads())
                        .setStatus(ReplayStatus.WAITING)
                        .setOverrides(made.words())
                        .build(),
                made.plan());
        folders.put(request.name(), folder);
        return queue(folder);
    }

    @Override
    public List<Replay> list() {
        return folders.values().stream()
                .map(ReplayFolder::state)
                .sorted(Comparator.comparing(Replay::getStartedAt).reversed())
                .toList();
    }

    @Override
    public Replay get(String name) {
        return find(name).state();
    }

    @Override
    public List<ReplayDifference> differences(String name, ReplayDifference.Kind kind, long after, int most) {
        ReplayFolder folder = find(name);
        if (!folder.hasReport()) {
            return List.of();
        }
        try (SqliteDatabase database = folder.database()) {
            return new ReplayReportStore(database).page(kind, after, most);
        }
    }

    @Override
    public synchronized Replay resume(String name) {
        ReplayFolder folder = find(name);
        return folder.isActive() || folder.hasReport() ? folder.state() : queue(folder);
    }

    @Override
    public synchronized Replay apply(Approval approval, boolean beyondScope) {
        ReplayFolder folder = find(approval.getReplay());
        Replay replay = folder.state();
        if (replay.getStatus() != ReplayStatus.DONE) {
            throw new BadInputException("replay " + BadInputException.quote(replay.getName()) + " is "
                    + RecordJson.symbol(replay.getStatus()) + "; only one that is done can be applied, and only once");
        }
        if (replay.getOutside() > 0 && !beyondScope) {
            throw new BadInputException("panels that the report does not list would change too: " + replay.getOutside()
                    + "; replay with a wider scope to see them, or give --beyond-scope");
        }
        List<String> left = new ReplayApplier(context, folder, approval).apply();
        folder.save(state -> state.setStatus(ReplayStatus.APPLIED)
                .setApplied(approval)
                .setWarnings(Stream.concat(replay.getWarnings().stream(), left.stream())
                        .toList()));
        changes.incrementAndGet();
        LOG.info("replay {} was applied by {}", replay.getName(), approval.getBy());
        return folder.state();
    }

    @Override
    public synchronized Replay delete(String name) {
        ReplayFolder folder = find(name);
        if (!stop(folder)) {
            throw new ServiceUnavailableResponse("the replay has not stopped yet; try again shortly");
        }
        new ReplayTopics(context, folder.state().getTopicPrefix()).deleteAll();
        folders.remove(name);
        folder.delete();
        changes.incrementAndGet();
        return folder.state();
    }

    @Override
    public long changes() {
        return changes.get();
    }

    @Override
    public void close() {
        jobs.values().forEach(job -> job.stop = true);
        jobs.keySet().forEach(this::stop);
        thread.shutdownNow();
    }

    private boolean stop(ReplayFolder folder) {
        Job job = jobs.get(folder);
        if (job == null) {
            return true;
        }
        synchronized (job) {
            job.stop = true;
            if (folder.state().getStatus() == ReplayStatus.WAITING) {
                return true;
            }
        }
        return job.ended
                .thenApply(done -> true)
                .completeOnTimeout(false, STOP_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    private Replay queue(ReplayFolder folder) {
        Job job = new Job();
        jobs.put(folder, job);
        show(folder, replay -> replay.setStatus(ReplayStatus.WAITING).setDetail("waiting for its turn"));
        thread.execute(() -> {
            try {
                run(folder, job);
            } finally {
                jobs.remove(folder, job);
                job.ended.complete(null);
                changes.incrementAndGet();
            }
        });
        return folder.state();
    }

    private void run(ReplayFolder folder, Job job) {
        synchronized (job) {
            if (job.stop) {
                return;
            }
            show(folder, replay -> replay.setStatus(ReplayStatus.RUNNING).setDetail("starting"));
        }
        try {
            new ReplayRun(context, folder, (doing, share) -> {
                        if (job.stop) {
                            throw new CancellationException();
                        }
                        if (!doing.equals(folder.state().getDetail())
                                || share > folder.state().getProgress()) {
                            show(
                                    folder,
                                    replay ->
                                            replay.setDetail(doing).setProgress(Math.max(share, replay.getProgress())));
                        }
                    })
                    .run();
        } catch (CancellationException stopped) {
            show(folder, replay -> replay.setStatus(ReplayStatus.INTERRUPTED).setDetail("it was stopped"));
        } catch (RuntimeException e) {
            LOG.warn("replay {} {}", folder.state().getName(), folder.hasReport() ? "could not tidy up" : "failed", e);
            if (!folder.hasReport()) {
                Throwable cause = e instanceof CompletionException ? requireNonNullElse(e.getCause(), e) : e;
                show(
                        folder,
                        replay -> replay.setStatus(ReplayStatus.FAILED)
                                .setDetail(requireNonNullElse(cause.getMessage(), cause.toString())));
            }
        }
    }

    private void show(ReplayFolder folder, UnaryOperator<Replay.Builder> change) {
        folder.show(change);
        changes.incrementAndGet();
    }

    private ReplayFolder find(String name) {
        return Optional.ofNullable(folders.get(name))
                .orElseThrow(() -> new NotFoundResponse("there is no replay " + BadInputException.quote(name)));
    }
}
