package dev.foamline.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.foamline.schemas.topics.Topics;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RegistryClientTest {
    private final Deque<Map.Entry<Integer, String>> answers = new ArrayDeque<>();
    private final List<String> bodies = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private URI address;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            bodies.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            Map.Entry<Integer, String> answer = answers.remove();
            exchange.sendResponseHeaders(answer.getKey(), 0);
            exchange.getResponseBody().write(answer.getValue().getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        address = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void waitsOutAnOutageAndRegistersNoJavaHints() {
        answers.addAll(List.of(Map.entry(503, ""), Map.entry(429, ""), Map.entry(200, "{\"id\":7}")));
        assertThat(new RegistryClient(address, Duration.ofMinutes(1)).register("s", Topics.INSTRUMENT_EVENTS.schema()))
                .isEqualTo(7);
        assertThat(bodies.get(2)).contains("SourceStart").doesNotContain("avro.java");
    }

    @Test
    void anOutageOrAWrongAddressIsNeverAnUnknownSchema() {
        RegistryClient client = new RegistryClient(address, Duration.ZERO);
        answers.addAll(List.of(Map.entry(404, "{\"error_code\":40403}"), Map.entry(404, "<html>"), Map.entry(503, "")));

        assertThat(client.byId(1)).isEmpty();
        assertThatThrownBy(() -> client.byId(1))
                .isInstanceOfSatisfying(
                        RegistryException.class, e -> assertThat(e.isOutage()).isFalse());
        assertThatThrownBy(() -> client.byId(1))
                .isInstanceOfSatisfying(
                        RegistryException.class, e -> assertThat(e.isOutage()).isTrue());
    }
}
