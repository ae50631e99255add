package dev.foamline.agent;

import dev.foamline.agent.folders.ExportFolder;
import dev.foamline.agent.folders.FolderSettings;
import dev.foamline.agent.folders.LogMappingStore;
import dev.foamline.agent.folders.WatchedFolder;
import dev.foamline.agent.spool.SpoolWriter;
import dev.foamline.agent.stations.DeviceLoop;
import dev.foamline.agent.stations.LatestPointValues;
import dev.foamline.agent.stations.NamedTestStore;
import dev.foamline.agent.stations.SignalRecorder;
import dev.foamline.agent.stations.Station;
import dev.foamline.agent.uplink.BrokerConnection;
import dev.foamline.agent.uplink.HeartbeatPublisher;
import dev.foamline.agent.uplink.SpoolSender;
import dev.foamline.agent.uplink.TopicFeed;
import dev.foamline.connectors.disk.FolderLock;
import dev.foamline.connectors.drivers.ConfiguredDevice;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.schemas.AgentPart;
import dev.foamline.schemas.Heartbeat;
import dev.foamline.schemas.LogMapping;
import dev.foamline.schemas.SpoolEntry;
import dev.foamline.schemas.TestOrder;
import dev.foamline.schemas.topics.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.InterruptException;

/** Reads devices and folders into the spool, and sends the spool, until it is closed. Each has a thread, so that none waits for another. */
public final class EdgeAgent implements AutoCloseable {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(250);

    private static final Duration EXPORT_POLL_INTERVAL = Duration.ofSeconds(1);

    private final Closer parts = new Closer();
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private final List<Supplier<AgentPart>> healths = new ArrayList<>();
    private final HeartbeatPublisher pulse;

    private EdgeAgent(AgentSettings settings) {
        try {
            parts.add(new FolderLock(settings.state()));
            SpoolWriter spool = parts.add(new SpoolWriter(settings.state().resolve("spool"), settings.spoolSize()));
            BrokerConnection uplink = parts.add(new BrokerConnection(settings.cluster()));
            pulse = new HeartbeatPublisher(
                    settings.id(),
                    spool,
                    () -> healths.stream().map(Supplier::get).toList(),
                    uplink);
            settings.folders().forEach(folder -> watch(folder, settings.state(), spool));
            settings.exports().forEach(folder -> watchExports(folder, settings.state(), spool));
            listenForMappings(settings, uplink);
            readDevices(settings, spool, uplink);
            SpoolSender sender = new SpoolSender(spool, uplink, settings.sendInterval());
            // Parts close in reverse order, so this comes once its thread has stopped.
            parts.add(sender::finish);
            startWorker("sending", sender::step);
            startWorker("heartbeats", working -> {
                pulse.step();
                working.run();
            });
            Optional.ofNullable(settings.metrics())
                    .ifPresent(address -> parts.add(new AgentMetrics(address, pulse::now)));
        } catch (RuntimeException e) {
            parts.close();
            throw e;
        }
    }

    public static EdgeAgent start(AgentSettings settings) {
        return new EdgeAgent(settings);
    }

    /** How it stands, as its next heartbeat would say. */
    public Heartbeat health() {
        return pulse.now();
    }

    /** Completes once the agent has stopped: with the cause, if nobody closed it. */
    public CompletableFuture<Void> stopped() {
        return stopped;
    }

    @Override
    public void close() {
        parts.close();
        stopped.complete(null);
    }

    private void watch(FolderSettings settings, Path state, SpoolWriter spool) {
        WatchedFolder folder = new WatchedFolder(settings, state, event -> {
            try {
                spool.appendWhenRoom(
                        SpoolEntry.newBuilder().setInstrument(event).build());
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
        });
        healths.add(folder::health);
        startWorker("folder " + settings.path(), working -> {
            Thread.sleep(folder.poll(Instant.now()) ? 0 : POLL_INTERVAL.toMillis());
            working.run();
        });
    }

    private void watchExports(ExportFolder.Settings settings, Path state, SpoolWriter spool) {
        ExportFolder folder = new ExportFolder(
                settings, state, signalSink(spool), text -> spool.appendDeadLetter("exports/" + settings.line(), text));
        healths.add(folder::health);
        startWorker("exports " + settings.path(), working -> {
            folder.poll(Instant.now());
            working.run();
            Thread.sleep(EXPORT_POLL_INTERVAL.toMillis());
        });
    }

    /** In a long outage signals wait, and leave half of the spool to tests and panels. */
    private static SignalRecorder.Sink signalSink(SpoolWriter spool) {
        return batch ->
                spool.appendWhenRoom(SpoolEntry.newBuilder().setProcess(batch).build());
    }

    private void listenForMappings(AgentSettings settings, BrokerConnection uplink) {
        Set<String> instruments = settings.folders().stream()
                .flatMap(folder -> Stream.ofNullable(folder.instrument()))
                .collect(Collectors.toSet());
        LogMappingStore store = new LogMappingStore(settings.state());
        TopicFeed<LogMapping> feed = new TopicFeed<>(uplink, Topics.LOG_MAPPINGS, (instrument, mapping) -> {
            if (instruments.contains(instrument)) {
                store.save(instrument, mapping);
            }
        });
        if (!instruments.isEmpty()) {
            startWorker("listening for the mappings of logs", feed::follow);
        }
    }

    private void readDevices(AgentSettings settings, SpoolWriter spool, BrokerConnection uplink) {
        NamedTestStore orders = new NamedTestStore(settings.state());
        LatestPointValues board = new LatestPointValues();
        List<Station> stations = settings.stations().stream()
                .map(plan -> plan.open(spool, orders))
                .toList();
        stations.forEach(station -> healths.add(station::health));
        for (ConfiguredDevice device : settings.devices()) {
            DeviceLoop loop = new DeviceLoop(device, board, stations);
            healths.add(loop::health);
            startWorker("device " + device.id(), loop::run);
        }
        for (SignalRecorder.Settings line : settings.signals()) {
            SignalRecorder recorder = new SignalRecorder(line, board, settings.sendInterval(), signalSink(spool));
            healths.add(recorder::health);
            startWorker("signals of " + line.line(), recorder::step);
        }
        if (!settings.instruments().isEmpty()) {
            TopicFeed<TestOrder> feed = new TopicFeed<>(uplink, Topics.TEST_ORDERS, (key, order) -> {
                if (settings.instruments().contains(order.getInstrument())
                        && order.getUntil().isAfter(Instant.now())) {
                    orders.apply(order);
                }
            });
            startWorker("listening for tests", feed::follow);
        }
    }

    private void startWorker(String name, RetryingWorker.Work work) {
        parts.add(new RetryingWorker(name, work, stopped::completeExceptionally));
    }
}
