package dev.foamline.agent;

import dev.foamline.agent.folders.FolderSettings;
import dev.foamline.agent.folders.WatchedFolder;
import dev.foamline.agent.program.Parts;
import dev.foamline.agent.spool.Spool;
import dev.foamline.agent.stations.Board;
import dev.foamline.agent.stations.DeviceLoop;
import dev.foamline.agent.stations.Orders;
import dev.foamline.agent.stations.Station;
import dev.foamline.agent.uplink.OrderFeed;
import dev.foamline.agent.uplink.Pulse;
import dev.foamline.agent.uplink.Sender;
import dev.foamline.agent.uplink.Uplink;
import dev.foamline.connectors.disk.FolderLock;
import dev.foamline.connectors.drivers.Device;
import dev.foamline.schemas.AgentPart;
import dev.foamline.schemas.Heartbeat;
import dev.foamline.schemas.SpoolEntry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;

/** Reads devices and folders into the spool, and sends the spool, until it is closed. Each has a thread, so that none waits for another. */
public final class Agent implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(250);

    private final Parts parts = new Parts();
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private final List<Supplier<AgentPart>> healths = new ArrayList<>();
    private final Pulse pulse;

    private Agent(AgentSettings settings) {
        try {
            parts.add(new FolderLock(settings.state()));
            Spool spool = parts.add(new Spool(settings.state().resolve("spool"), settings.spoolSize()));
            Uplink uplink = parts.add(new Uplink(settings.cluster()));
            pulse = new Pulse(
                    settings.id(),
                    spool,
                    () -> healths.stream().map(Supplier::get).toList(),
                    uplink);
            settings.folders().forEach(folder -> watch(folder, settings.state(), spool));
            readDevices(settings, spool, uplink);
            Sender sender = new Sender(spool, uplink);
            work("sending", sender::step);
            work("heartbeats", working -> {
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

    public static Agent start(AgentSettings settings) {
        return new Agent(settings);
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

    private void watch(FolderSettings settings, Path state, Spool spool) {
        WatchedFolder folder = new WatchedFolder(settings, state, event -> {
            try {
                spool.appendWhenRoom(
                        SpoolEntry.newBuilder().setInstrument(event).build());
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
        });
        healths.add(folder::health);
        work("folder " + settings.path(), working -> {
            Thread.sleep(folder.poll(Instant.now()) ? 0 : POLL.toMillis());
            working.run();
        });
    }

    private void readDevices(AgentSettings settings, Spool spool, Uplink uplink) {
        Orders orders = new Orders(settings.state());
        Board board = new Board();
        List<Station> stations = settings.stations().stream()
                .map(plan -> plan.open(spool, orders))
                .toList();
        stations.forEach(station -> healths.add(station::health));
        for (Device device : settings.devices()) {
            DeviceLoop loop = new DeviceLoop(device, board, stations);
            healths.add(loop::health);
            work("device " + device.id(), loop::run);
        }
        if (!settings.instruments().isEmpty()) {
            OrderFeed feed = new OrderFeed(uplink, order -> {
                if (settings.instruments().contains(order.getInstrument())) {
                    orders.hear(order);
                }
            });
            work("listening for tests", feed::follow);
        }
    }

    private void work(String name, Worker.Work work) {
        parts.add(new Worker(name, work, stopped::completeExceptionally));
    }
}
