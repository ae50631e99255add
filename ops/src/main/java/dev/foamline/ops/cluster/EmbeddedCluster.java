package dev.foamline.ops.cluster;

import static java.util.Objects.requireNonNull;

import dev.foamline.agent.program.Parts;
import dev.foamline.ops.registry.RegistryServer;
import dev.foamline.ops.registry.SchemaLog;
import dev.foamline.services.http.WebServer;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;

/** A broker and our registry in this process. */
public final class EmbeddedCluster implements Cluster {
    private final Parts parts = new Parts();
    private final String bootstrap;
    private final URI registry;

    /** Starts both, with the broker's logs in {@code folder}. Port 0 takes a free one. */
    public EmbeddedCluster(Path folder, int brokerPort, int registryPort) {
        Map<String, Integer> ports =
                Ports.claim(Map.of("--broker-port", brokerPort, "--registry-port", registryPort, "controller", 0));
        int broker = requireNonNull(ports.get("--broker-port"));
        this.bootstrap = WebServer.LOOPBACK + ":" + broker;
        try {
            parts.add(new EmbeddedBroker(folder, broker, requireNonNull(ports.get("controller"))));
            try (Admin admin = Admin.create(connection())) {
                TopicSetup.create(admin, List.of(SchemaLog.TOPIC));
            }
            SchemaLog log = parts.add(new SchemaLog(connection()));
            this.registry = parts.add(RegistryServer.serve(log, registryPort)).address();
        } catch (RuntimeException e) {
            parts.close();
            throw e;
        }
    }

    @Override
    public String bootstrap() {
        return bootstrap;
    }

    @Override
    public URI registry() {
        return registry;
    }

    @Override
    public void close() {
        parts.close();
    }
}
