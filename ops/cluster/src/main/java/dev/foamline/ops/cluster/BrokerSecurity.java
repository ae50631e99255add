package dev.foamline.ops.cluster;

import dev.foamline.connectors.certificates.PemFiles;
import dev.foamline.connectors.cluster.SaslSettings;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.web.http.WebServer;
import java.security.cert.Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;

/** What makes the embedded broker ask every client for a login, and keeps agents to their own topics. */
final class BrokerSecurity {
    private BrokerSecurity() {}

    static Map<String, String> settings(
            AgentAccess gate, ServerLogin server, int ownPort, int controllerPort, int agentsPort) {
        String own = "INNER://" + WebServer.LOOPBACK + ":" + ownPort;
        String login = SaslSettings.jaas(
                "PLAIN",
                Map.of(
                        "username",
                        server.user(),
                        "password",
                        server.password(),
                        "user_" + server.user(),
                        server.password()));
        Certificate certificate = PemFiles.certificates(gate.certificate()).get(0);
        String bound = gate.listenAt().isAnyLocalAddress()
                ? "0.0.0.0"
                : gate.listenAt().getHostAddress();
        Map<String, String> settings = new HashMap<>();
        settings.put(
                "listeners",
                own + ",CONTROLLER://" + WebServer.LOOPBACK + ":" + controllerPort + ",AGENTS://" + bound + ":"
                        + agentsPort);
        settings.put("advertised.listeners", own + ",AGENTS://" + gate.host() + ":" + agentsPort);
        settings.put(
                "listener.security.protocol.map", "INNER:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT,AGENTS:SASL_SSL");
        settings.put("inter.broker.listener.name", "INNER");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put("sasl.mechanism.controller.protocol", "PLAIN");
        settings.put("listener.name.inner.plain.sasl.jaas.config", login);
        settings.put("listener.name.controller.plain.sasl.jaas.config", login);
        settings.put(
                "listener.name.agents.plain.sasl.jaas.config",
                SaslSettings.jaas(
                        "PLAIN", Map.of(AgentLoginHandler.FOLDER, gate.folder().toString())));
        settings.put(
                "listener.name.agents.plain.sasl.server.callback.handler.class", AgentLoginHandler.class.getName());
        // An agent that has been removed is cut off within this time.
        settings.put("listener.name.agents.plain.connections.max.reauth.ms", "60000");
        settings.put("ssl.keystore.type", "PEM");
        settings.put("ssl.keystore.key", PemFiles.of(PemFiles.key(gate.key(), certificate)));
        settings.put("ssl.keystore.certificate.chain", PemFiles.of(certificate));
        settings.put("authorizer.class.name", StandardAuthorizer.class.getName());
        settings.put("super.users", "User:" + server.user());
        return settings;
    }

    /** Whoever has logged in and is not the server is an agent. */
    static void grantAgents(Map<String, Object> connection) {
        List<AclBinding> rights = Stream.concat(
                        Topics.WRITTEN_BY_AGENTS.stream().map(topic -> allow(AclOperation.WRITE, topic)),
                        Topics.READ_BY_AGENTS.stream().map(topic -> allow(AclOperation.READ, topic)))
                .toList();
        try (Admin admin = Admin.create(connection)) {
            List<AclBindingFilter> others = TopicSetup.await(
                            admin.describeAcls(AclBindingFilter.ANY).values())
                    .stream()
                    .filter(right -> !rights.contains(right))
                    .map(AclBinding::toFilter)
                    .toList();
            TopicSetup.await(admin.deleteAcls(others).all());
            TopicSetup.await(admin.createAcls(rights).all());
        }
    }

    private static AclBinding allow(AclOperation operation, Topic<?> topic) {
        return new AclBinding(
                new ResourcePattern(ResourceType.TOPIC, topic.name(), PatternType.LITERAL),
                new AccessControlEntry("User:*", "*", operation, AclPermissionType.ALLOW));
    }
}
