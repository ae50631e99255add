package dev.foamline.agent;

import dev.foamline.agent.folders.WatchedFolder;
import dev.foamline.connectors.disk.FolderLock;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.registry.RegistryClient;
import dev.foamline.schemas.registry.RegistryException;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends what the watched folders gain until it is closed. It waits out any outage, and then goes on where it stopped. */
public final class Agent implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Agent.class);
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final AgentSettings settings;
    private final FolderLock lock;
    private final List<WatchedFolder> folders;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private @Nullable EventPublisher publisher;
    private boolean waiting;

    private Agent(AgentSettings settings, FolderLock lock) {
        this.settings = settings;
        this.lock = lock;
        this.folders = settings.folders().stream()
                .map(folder -> new WatchedFolder(folder, settings.state(), this::publish))
                .toList();
    }

    public static Agent start(AgentSettings settings) {
        FolderLock lock = new FolderLock(settings.state());
        try {
            Agent agent = new Agent(settings, lock);
            new Thread(agent::run, "agent").start();
            return agent;
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Completes once the agent has stopped: with the cause, if nobody closed it. */
    public CompletableFuture<Void> stopped() {
        return stopped;
    }

    @Override
    public void close() {
        closing.countDown();
        stopped.exceptionally(reportedByStopped -> null).join();
    }

    private void run() {
        try (lock) {
            boolean behind = true;
            while (!closing.await(behind ? 0 : POLL.toMillis(), TimeUnit.MILLISECONDS)) {
                behind = poll();
            }
        } catch (InterruptedException | RuntimeException | Error e) {
            stopped.completeExceptionally(e);
        } finally {
            Optional.ofNullable(publisher).ifPresent(EventPublisher::close);
            stopped.complete(null);
        }
    }

    private boolean poll() {
        boolean behind = false;
        try {
            for (WatchedFolder folder : folders) {
                behind |= folder.poll(Instant.now());
            }
        } catch (EventPublisher.NotStored | RegistryException | KafkaException e) {
            if (e instanceof RegistryException refusal && !refusal.isOutage()) {
                throw e;
            }
            if (!waiting) {
                LOG.warn("cannot send, and will keep trying: {}", e.getMessage());
            }
            waiting = true;
        }
        return behind;
    }

    private void publish(InstrumentEvent event) {
        // Not before it is needed: a producer cannot be made while the broker's name does not resolve.
        if (publisher == null) {
            publisher = new EventPublisher(
                    Map.of(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, settings.bootstrap()),
                    new RegistryClient(settings.registry(), PATIENCE),
                    PATIENCE);
        }
        publisher.publish(Topics.INSTRUMENT_EVENTS, event.getSource(), event);
        if (waiting) {
            LOG.info("sending again");
        }
        waiting = false;
    }
}
