package dev.foamline.ops.server.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.services.web.console.PageContext;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Calls a server. Its refusals come back as {@link BadInputException}. */
public final class ApiClient {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration REQUEST_TIMEOUT = Duration.ofMinutes(1);
    private static final Duration UPLOAD_TIMEOUT = Duration.ofMinutes(30);

    private final HttpClient http;
    private final URI server;
    private final @Nullable String token;

    public ApiClient(URI server) {
        this(server, null, null);
    }

    public ApiClient(URI server, @Nullable String token, @Nullable SSLContext trust) {
        if (token != null && !token.strip().matches("[\\w-]*")) {
            throw new BadInputException("that is not an API token; foamline account add-token prints one");
        }
        HttpClient.Builder client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(Duration.ofSeconds(10));
        Optional.ofNullable(trust).ifPresent(client::sslContext);
        this.http = client.build();
        this.server = server;
        this.token = token == null ? null : token.strip();
    }

    public URI addressOf(String route, String id) {
        return URI.create(server + PageContext.link("api/" + route, id));
    }

    /** The newest entries of a list, oldest first. {@code name} is their field in the answer. */
    public List<JsonNode> list(String route, String name) {
        List<JsonNode> items = new ArrayList<>();
        send(HttpRequest.newBuilder(URI.create(server + "/api/" + route)).timeout(REQUEST_TIMEOUT))
                .path(name)
                .forEach(items::add);
        Collections.reverse(items);
        return items;
    }

    public JsonNode get(String path) {
        return send(HttpRequest.newBuilder(URI.create(server + path)).timeout(REQUEST_TIMEOUT));
    }

    /** The answer of {@code /health}, whether up or down. It is missing if what answers is no Foamline server. */
    public JsonNode health() {
        return parse(exchange(
                HttpRequest.newBuilder(URI.create(server + "/health")).timeout(Duration.ofSeconds(6)),
                HttpResponse.BodyHandlers.ofString(UTF_8)));
    }

    public URI address() {
        return server;
    }

    /** Writes the answer to a file as it comes. */
    public void download(String path, Path file) {
        HttpResponse<Path> response = exchange(
                HttpRequest.newBuilder(URI.create(server + path)).timeout(REQUEST_TIMEOUT),
                HttpResponse.BodyHandlers.ofFile(file));
        if (response.statusCode() != 200) {
            throw new IllegalStateException(server + " answered HTTP " + response.statusCode());
        }
    }

    public JsonNode post(String path, JsonNode body) {
        return send(HttpRequest.newBuilder(URI.create(server + path))
                .timeout(UPLOAD_TIMEOUT)
                .header("Content-Type", "application/json; charset=UTF-8")
                .POST(HttpRequest.BodyPublishers.ofString(body.toString())));
    }

    /** Returns once the file is stored. */
    public JsonNode importFile(String kind, Path file, String settings) {
        String boundary = UUID.randomUUID().toString();
        String part = "--" + boundary + "\r\nContent-Disposition: form-data; name=";
        String text = "\r\nContent-Type: text/plain; charset=UTF-8\r\n\r\n";
        String head = part + "\"settings\"" + text + settings + "\r\n" + part + "\"name\"" + text + file + "\r\n" + part
                + "\"by\"" + text + System.getProperty("user.name") + "\r\n" + part
                + "\"file\"; filename=\"log\"\r\n\r\n";
        // A server that refuses a caller hangs up on a long upload, and its reason would be lost.
        HttpResponse<String> probe = exchange(
                HttpRequest.newBuilder(URI.create(server + "/api/lots?limit=1")).timeout(REQUEST_TIMEOUT),
                HttpResponse.BodyHandlers.ofString(UTF_8));
        // It takes imports while its index is catching up.
        if (probe.statusCode() != 503) {
            answer(probe);
        }
        try {
            return send(HttpRequest.newBuilder(URI.create(server + "/api/imports/" + kind))
                    .timeout(UPLOAD_TIMEOUT)
                    .header("Content-Type", "multipart/form-data; boundary=" + boundary)
                    .POST(HttpRequest.BodyPublishers.concat(
                            HttpRequest.BodyPublishers.ofString(head),
                            HttpRequest.BodyPublishers.ofFile(file),
                            HttpRequest.BodyPublishers.ofString("\r\n--" + boundary + "--\r\n"))));
        } catch (FileNotFoundException e) {
            throw new BadInputException(file + ": no such file");
        }
    }

    private <T> HttpResponse<T> exchange(HttpRequest.Builder request, HttpResponse.BodyHandler<T> body) {
        try {
            Optional.ofNullable(token).ifPresent(secret -> request.header("Authorization", "Bearer " + secret));
            return http.send(request.build(), body);
        } catch (SSLHandshakeException e) {
            throw new BadInputException(
                    server + " is not trusted (" + e.getMessage() + "); give its certificate with --ca");
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "no answer from " + server + " (" + requireNonNullElse(e.getMessage(), "no connection")
                            + "); is foamline serve running there?",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while waiting for " + server, e);
        }
    }

    private JsonNode send(HttpRequest.Builder request) {
        return answer(exchange(request, HttpResponse.BodyHandlers.ofString(UTF_8)));
    }

    private JsonNode answer(HttpResponse<String> response) {
        JsonNode body = parse(response);
        if (response.statusCode() == 200 && body.isObject()) {
            return body;
        }
        String cause = body.path("error").asText("is it a Foamline server?");
        if (body.has("error") && response.statusCode() == 401) {
            throw new BadInputException(server + " needs a valid API token; give --token-file, or set FOAMLINE_TOKEN");
        }
        if (body.has("error")
                && (List.of(400, 403, 413).contains(response.statusCode())
                        || (response.statusCode() == 404 && cause.startsWith("there is no ")))) {
            // The user gave flags, and has not seen the request's body.
            throw new BadInputException(cause.replaceFirst("^body:\\d+: ", ""));
        }
        throw new IllegalStateException(server + " answered HTTP " + response.statusCode() + ": " + cause);
    }

    private static JsonNode parse(HttpResponse<String> response) {
        try {
            return JSON.readTree(response.body());
        } catch (JsonProcessingException e) {
            return JSON.missingNode();
        }
    }
}
