package dev.foamline.agent;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.agent.folders.ExportFolder;
import dev.foamline.agent.folders.FolderSettings;
import dev.foamline.agent.folders.LogMappingStore;
import dev.foamline.agent.stations.SignalRecorder;
import dev.foamline.agent.stations.Station;
import dev.foamline.agent.stations.StationSettingsReader;
import dev.foamline.connectors.cluster.ClusterAccess;
import dev.foamline.connectors.cluster.ClusterFile;
import dev.foamline.connectors.drivers.ConfiguredDevice;
import dev.foamline.connectors.links.DeviceAddress;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.physics.units.Dimension;
import dev.foamline.schemas.AgentPartKind;
import dev.foamline.schemas.topics.Addresses;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The agent's file.
 *
 * @param state where the agent keeps its spool, and remembers how far it has got
 * @param spoolSize in bytes
 * @param sendInterval how long readings that trickle in may wait, so that several are sent together
 */
public record AgentSettings(
        String id,
        ClusterAccess cluster,
        Path state,
        long spoolSize,
        Duration sendInterval,
        @Nullable InetSocketAddress metrics,
        List<FolderSettings> folders,
        List<ConfiguredDevice> devices,
        List<Station.Settings> stations,
        List<SignalRecorder.Settings> signals,
        List<ExportFolder.Settings> exports) {
    private static final Pattern SIZE = Pattern.compile("(?i)([1-9]\\d{0,5}) ?([MG])i?B");

    /** Ten readings at 1 Hz take under 60 bytes each on the broker. Blocks are minutes long, so results are hardly later. */
    private static final Duration SEND_INTERVAL = Duration.ofSeconds(10);

    private static final int MAX_SEND_SECONDS = 30;

    /** Paths in the file are relative to the file. */
    public static AgentSettings read(Path file) {
        return from(
                SettingsReader.read(file), requireNonNull(file.toAbsolutePath().getParent()));
    }

    public static AgentSettings from(Setting settings, Path base) {
        settings.allowOnly(
                "id",
                "cluster",
                "bootstrap",
                "registry",
                "state",
                "spool-size",
                "send-every",
                "metrics",
                "folders",
                "devices",
                "rigs",
                "gauges",
                "lines");
        Path state = settings.get("state")
                .map(s -> s.as(base::resolve))
                .orElse(base.resolve("agent-state"))
                .normalize();
        List<FolderSettings> folders = new ArrayList<>();
        for (Setting entry : settings.list("folders")) {
            FolderSettings folder = FolderSettings.from(entry, base).withMappings(new LogMappingStore(state));
            if (folder.path().equals(state)
                    || folders.stream().anyMatch(other -> other.path().equals(folder.path()))) {
                throw entry.require("path")
                        .problem("a folder can be watched only once, and cannot hold the agent's state");
            }
            folders.add(folder);
        }
        List<ConfiguredDevice> devices = new ArrayList<>();
        for (Setting entry : settings.list("devices")) {
            ConfiguredDevice device = ConfiguredDevice.from(entry, base, state);
            if (devices.stream().anyMatch(other -> other.id().equals(device.id()))) {
                throw entry.require("id").problem(BadInputException.quote(device.id()) + " is listed twice");
            }
            devices.add(device);
        }
        List<ExportFolder.Settings> exports = settings.list("lines").stream()
                .flatMap(line -> ExportFolder.Settings.from(line, base).stream())
                .toList();
        if (folders.isEmpty() && devices.isEmpty() && exports.isEmpty()) {
            throw settings.problem("there is nothing to read; list folders or devices");
        }
        return new AgentSettings(
                settings.get("id").map(Setting::id).orElseGet(AgentSettings::machineName),
                cluster(settings, base),
                state,
                settings.get("spool-size").map(AgentSettings::bytes).orElse(1L << 30),
                settings.get("send-every").map(AgentSettings::sendInterval).orElse(SEND_INTERVAL),
                settings.get("metrics")
                        .map(s -> s.text().matches("\\d+")
                                ? InetSocketAddress.createUnresolved("127.0.0.1", s.wholeNumber(1, 65_535))
                                : DeviceAddress.address(s, 0))
                        .orElse(null),
                List.copyOf(folders),
                List.copyOf(devices),
                StationSettingsReader.from(settings, devices, base),
                settings.list("lines").stream()
                        .flatMap(line -> SignalRecorder.Settings.from(line, devices).stream())
                        .toList(),
                exports);
    }

    /** The rigs and gauges, for which a person can name a test. */
    public List<String> instruments() {
        return stations.stream()
                .filter(plan -> plan.kind() != AgentPartKind.LINE)
                .map(Station.Settings::id)
                .toList();
    }

    private static ClusterAccess cluster(Setting settings, Path base) {
        Optional<Setting> file = settings.get("cluster");
        if (file.isPresent()
                && settings.get("bootstrap").or(() -> settings.get("registry")).isPresent()) {
            throw file.get().problem("give either a cluster file, or bootstrap and registry");
        }
        return file.map(name -> ClusterFile.read(name.as(base::resolve)).access())
                .orElseGet(() -> ClusterAccess.open(
                        settings.get("bootstrap")
                                .map(s -> s.as(Addresses::brokers))
                                .orElse("127.0.0.1:" + Addresses.BROKER_PORT),
                        settings.get("registry")
                                .map(s -> s.as(Addresses::http))
                                .orElse(URI.create("http://127.0.0.1:" + Addresses.REGISTRY_PORT))));
    }

    private static Duration sendInterval(Setting setting) {
        return Duration.ofMillis(Math.round(1000 * setting.quantity(Dimension.TIME, 0, MAX_SEND_SECONDS)));
    }

    private static long bytes(Setting size) {
        Matcher parts = SIZE.matcher(size.text());
        if (!parts.matches()) {
            throw size.problem("expected a size such as 500MiB or 2GiB");
        }
        return Long.parseLong(parts.group(1)) << (parts.group(2).equalsIgnoreCase("M") ? 20 : 30);
    }

    private static String machineName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return requireNonNullElse(System.getenv("COMPUTERNAME"), "agent");
        }
    }
}
