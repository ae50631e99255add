package dev.foamline.ops.cluster;

import static java.util.Objects.requireNonNull;

import dev.foamline.agent.program.Parts;
import dev.foamline.connectors.certificates.Pem;
import dev.foamline.connectors.cluster.ClusterAccess;
import dev.foamline.connectors.cluster.Sasl;
import dev.foamline.ops.registry.RegistryServer;
import dev.foamline.schemas.registry.RegistryAddress;
import dev.foamline.services.http.Listener;
import dev.foamline.services.http.WebServer;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A broker and our registry in this process. */
public final class EmbeddedCluster implements Cluster {
    private final Parts parts = new Parts();
    private final ClusterAccess access;
    private final @Nullable ServerLogin login;

    /** Starts both on loopback, open to all, with the broker's logs in {@code folder}. Port 0 takes a free one. */
    public EmbeddedCluster(Path folder, int brokerPort, int registryPort) {
        this(folder, brokerPort, registryPort, null);
    }

    /** Once {@code agents} is set up, the two ports are for them, and this process uses others with a login of its own. */
    public EmbeddedCluster(Path folder, int brokerPort, int registryPort, @Nullable AgentGate agents) {
        AgentGate gate = agents != null && agents.isSetUp() ? agents : null;
        Map<String, Integer> ports = Ports.claim(
                Map.of("--broker-port", brokerPort, "--registry-port", registryPort, "controller", 0, "inner", 0));
        int broker = requireNonNull(ports.get("--broker-port"));
        int controller = requireNonNull(ports.get("controller"));
        int own = gate == null ? broker : requireNonNull(ports.get("inner"));
        ServerLogin made = ServerLogin.fresh();
        this.login = gate == null ? null : made;
        String bootstrap = WebServer.LOOPBACK + ":" + own;
        Map<String, String> settings =
                gate == null ? Map.of() : Sasl.login("PLAIN", made.user(), made.password(), false);
        try {
            parts.add(new EmbeddedBroker(
                    folder,
                    own,
                    controller,
                    gate == null ? Map.of() : GuardedBroker.settings(gate, made, own, controller, broker)));
            Cluster brokerOnly = new Existing(
                    new ClusterAccess(bootstrap, settings, RegistryAddress.open(URI.create(""))), Sizing.ALONE);
            HostedRegistry registry = parts.add(new HostedRegistry(brokerOnly));
            if (gate == null) {
                access = ClusterAccess.open(
                        bootstrap, registry.serve(Listener.loopback(registryPort), RegistryServer.Door.OPEN));
            } else {
                GuardedBroker.grantAgents(brokerOnly.connection());
                registry.serve(
                        new Listener(gate.listenAt(), registryPort, Pem.serving(gate.certificate(), gate.key())),
                        (user, password) ->
                                gate.admits(user, password) ? RegistryServer.Rights.AGENT : RegistryServer.Rights.NONE);
                URI inner = registry.serve(
                        Listener.loopback(0),
                        (user, password) ->
                                made.is(user, password) ? RegistryServer.Rights.ALL : RegistryServer.Rights.NONE);
                access = new ClusterAccess(
                        bootstrap,
                        settings,
                        new RegistryAddress(inner, RegistryAddress.basic(made.user(), made.password()), null));
            }
        } catch (RuntimeException e) {
            parts.close();
            throw e;
        }
    }

    @Override
    public ClusterAccess access() {
        return access;
    }

    @Override
    public Sizing sizing() {
        return Sizing.ALONE;
    }

    /** A cluster file for other commands on this machine. It may hold this run's password. */
    public String asFile() {
        String file = "bootstrap: " + bootstrap() + "\nregistry: " + registry() + "\n";
        return login == null
                ? file
                : file
                        + "tls: false\nsasl: %1$s\nregistry-login: %1$s\n"
                                .formatted("{user: " + login.user() + ", password: " + login.password() + "}");
    }

    @Override
    public void close() {
        parts.close();
    }
}
