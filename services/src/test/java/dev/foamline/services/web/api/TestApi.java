package dev.foamline.services.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import dev.foamline.connectors.conductivity.FinishedLog;
import dev.foamline.schemas.LabResult;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.ProcessEvent;
import dev.foamline.schemas.registry.MemoryRegistry;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.alerting.delivery.DeliveryService;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.plant.PlantRecorder;
import dev.foamline.services.plantfile.PlantFileWatcher;
import dev.foamline.services.readmodel.index.TestIndex;
import dev.foamline.services.web.WebApplication;
import dev.foamline.services.web.access.AccountStore;
import dev.foamline.services.web.http.ListenAddress;
import dev.foamline.services.web.http.WebServer;
import dev.foamline.services.web.http.WebServices;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.avro.specific.SpecificRecord;

/** The web application on loopback, with no broker. Every answer of the API is checked against its OpenAPI document. */
public final class TestApi implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String PLANT = """
    lines:
      - id: line-1
      - id: line-2
    instruments:
      - id: hfm-1
    products:
      - id: pir-30
        thickness: 30mm
        limits:
          conductivity: {max: 23mW/mK, at: 10C}
    """;

    /** An answer that fits the document. */
    record Reply(HttpResponse<String> response) {
        JsonNode json() {
            assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
            return parse(response.body());
        }

        void isRefused(int status, String cause) {
            assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
            assertThat(parse(response.body()).required("error").asText()).contains(cause);
        }
    }

    final FakeHealth health = new FakeHealth();
    final RecordingSink sink = new RecordingSink();
    final AccountStore accounts;
    final WebApplication web;
    final JsonNode document;
    final AnswerValidator validator;

    private final TestIndex index;
    private final ServerSocket silentBroker;
    private final DeliveryService deliveries;

    public TestApi(Path folder) throws IOException {
        this(folder, Topics.RESULTS);
    }

    TestApi(Path folder, List<Topic<?>> results) throws IOException {
        // Two producers need an address to be built. No test sends through them.
        silentBroker = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        Map<String, Object> connection =
                Map.of("bootstrap.servers", WebServer.LOOPBACK + ":" + silentBroker.getLocalPort());
        index = new TestIndex(folder, results);
        deliveries = new DeliveryService(connection, new MemoryRegistry(), index.index);
        accounts = new AccountStore(folder);
        PlantFileWatcher plant = new PlantFileWatcher(
                Files.writeString(folder.resolve("plant.yaml"), PLANT),
                new PlantRecorder(
                        new PlantHistory(),
                        (key, event) -> sink.publish(Topics.PLANT_EVENTS, key, event),
                        (key, note) -> sink.publish(Topics.OPERATOR_EVENTS, key, note)));
        WebServices services = new WebServices(index.index, plant, deliveries, health, new FakeReplays(), accounts);
        web = new WebApplication(
                ListenAddress.loopback(0), services, new ApiRoutes(services, sink, new NoChecks(), folder));
        sink.stored.clear();
        document = new YAMLMapper().readTree(page("/openapi.yaml"));
        validator = new AnswerValidator(document);
    }

    public <T extends SpecificRecord> void put(Topic<T> topic, String key, T value) {
        index.put(topic, key, value, Instant.now());
    }

    /** The text at an address that is not part of the API. */
    public String page(String path) {
        HttpResponse<String> response = exchange(request(path));
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    /** Puts the actions that have been stored since the last call into the index. */
    void indexActions() {
        sink.events(Topics.OPERATOR_EVENTS).forEach(action -> put(Topics.OPERATOR_EVENTS, action.getId(), action));
        sink.stored.clear();
    }

    String pdfText(String path) throws IOException {
        try (PdfReader pdf =
                new PdfReader(CLIENT.sendAsync(request(path).build(), HttpResponse.BodyHandlers.ofByteArray())
                        .join()
                        .body())) {
            StringBuilder text = new StringBuilder();
            for (int page = 1; page <= pdf.getNumberOfPages(); page++) {
                text.append(new PdfTextExtractor(pdf).getTextFromPage(page)).append(' ');
            }
            return text.toString().replaceAll("\\s+", " ");
        }
    }

    /** What an open page is told when it has the parts with these hashes. */
    public HttpResponse<String> changes(String path, String known) {
        return exchange(request(path).header("Foamline-Parts", known));
    }

    Reply get(String path) {
        return send(request(path));
    }

    /** The body may have single quotes in place of double ones. */
    Reply post(String path, String body) {
        return send(request(path).POST(HttpRequest.BodyPublishers.ofString(body.replace('\'', '"'))));
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(web.address().resolve(path));
    }

    Reply send(HttpRequest.Builder request) {
        HttpResponse<String> response = exchange(request);
        String method = response.request().method().toLowerCase(Locale.ROOT);
        String path = response.uri().getRawPath();
        String type =
                response.headers().firstValue("Content-Type").orElseThrow().replaceFirst(";.*", "");
        assertThat(validator.content(method, path, response.statusCode()).fieldNames())
                .toIterable()
                .as(path)
                .contains(type);
        if (type.equals("application/json")) {
            assertThat(validator.problems(method, path, response.statusCode(), parse(response.body())))
                    .as(path)
                    .isEmpty();
        }
        return new Reply(response);
    }

    @Override
    public void close() throws IOException {
        web.close();
        silentBroker.close();
        deliveries.close();
        index.close();
    }

    private static HttpResponse<String> exchange(HttpRequest.Builder request) {
        return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    private static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The real checks belong to the pipeline, which this module cannot see. */
    private static final class NoChecks implements InputChecks {
        @Override
        public InputChecks.Tried log(FinishedLog log) {
            return new InputChecks.Tried(0, List.of(), List.of());
        }

        @Override
        public InputChecks.Joined table(MeasurementEvent table, IntFunction<String> place) {
            return new InputChecks.Joined(List.of(), List.of());
        }

        @Override
        public void signals(ProcessEvent batch, String file) {}

        @Override
        public List<LabResult> lab(MeasurementEvent table, IntFunction<String> place) {
            return List.of();
        }
    }
}
