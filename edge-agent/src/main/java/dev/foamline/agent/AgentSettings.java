package dev.foamline.agent;

import static java.util.Objects.requireNonNull;

import dev.foamline.agent.folders.FolderSettings;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.schemas.topics.Addresses;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The agent's file.
 *
 * @param state where the agent remembers how far it has sent each file
 */
public record AgentSettings(String bootstrap, URI registry, Path state, List<FolderSettings> folders) {
    /** Paths in the file are relative to the file. */
    public static AgentSettings read(Path file) {
        Setting settings = SettingsReader.read(file);
        settings.allowOnly("bootstrap", "registry", "state", "folders");
        Path base = requireNonNull(file.toAbsolutePath().getParent());
        Path state = settings.get("state")
                .map(s -> s.as(base::resolve))
                .orElse(base.resolve("agent-state"))
                .normalize();
        List<FolderSettings> folders = new ArrayList<>();
        for (Setting entry : settings.list("folders")) {
            FolderSettings folder = FolderSettings.from(entry, base);
            if (folder.path().equals(state)
                    || folders.stream().anyMatch(other -> other.path().equals(folder.path()))) {
                throw entry.require("path")
                        .problem("a folder can be watched only once, and cannot hold the agent's state");
            }
            folders.add(folder);
        }
        if (folders.isEmpty()) {
            throw settings.problem("there is nothing to watch; list at least one path under folders");
        }
        return new AgentSettings(
                settings.get("bootstrap")
                        .map(s -> s.as(Addresses::brokers))
                        .orElse("127.0.0.1:" + Addresses.BROKER_PORT),
                settings.get("registry")
                        .map(s -> s.as(Addresses::http))
                        .orElse(URI.create("http://127.0.0.1:" + Addresses.REGISTRY_PORT)),
                state,
                List.copyOf(folders));
    }
}
