package dev.foamline.services.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.conductivity.LogSettings;
import dev.foamline.connectors.conductivity.WholeLog;
import dev.foamline.connectors.measurements.TableKind;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.connectors.text.Names;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.View;
import dev.foamline.services.plant.Plant;
import dev.foamline.services.plant.PlantLedger;
import io.javalin.config.MultipartConfig;
import io.javalin.config.SizeUnit;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.UploadedFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Takes whole files. A file is checked to its last row before any of it is published. */
public final class Imports {
    public static final long LARGEST_FILE = 512L << 20;
    public static final String TOO_LARGE =
            "a file to import may have at most 512 MiB; split it, or put it in the agent's folder";

    private final EventPublisher publisher;
    private final Index index;
    private final Plant plant;
    private final PlantLedger ledger;
    private final Path scratch;
    private final Checks checks;

    /**
     * Makes the route.
     *
     * @param scratch a folder for uploads while they are read
     */
    public Imports(
            EventPublisher publisher, Index index, Plant plant, PlantLedger ledger, Path scratch, Checks checks) {
        this.publisher = publisher;
        this.index = index;
        this.plant = plant;
        this.ledger = ledger;
        this.scratch = scratch;
        this.checks = checks;
    }

    void limit(MultipartConfig uploads) {
        uploads.cacheDirectory(scratch.toString());
        uploads.maxInMemoryFileSize(1, SizeUnit.MB);
        uploads.maxFileSize(LARGEST_FILE, SizeUnit.BYTES);
        uploads.maxTotalRequestSize(LARGEST_FILE + (1 << 20), SizeUnit.BYTES);
    }

    JsonNode conductivity(Context request) throws IOException {
        return withUpload(
                request,
                (file, settings) -> store(new WholeLog(file, LogSettings.fromPortable(settings), Instant.now())));
    }

    JsonNode table(TableKind kind, Context request) throws IOException {
        return withUpload(request, (file, json) -> {
            Setting settings = SettingsReader.json("settings", json);
            settings.allowOnly(kind.keys());
            MeasurementEvent event = kind.read(file, settings, Instant.now());
            Checks.Joined joined = checks.table(event, file.baseName());
            List<String> warnings = new ArrayList<>(joined.warnings());
            warnings.addAll(surprises(event.getSource(), event.getTest()));
            if (kind == TableKind.SHRINKAGE) {
                warnings.addAll(strangers(event.getTest()));
            }
            publisher.publish(Topics.MEASUREMENT_EVENTS, event.getSource(), event);
            return stored(event.getSource(), event.getRows().size(), joined.results(), warnings);
        });
    }

    private static ObjectNode stored(String source, long readings, List<String> results, List<String> warnings) {
        return Json.object()
                .put("source", source)
                .put("readings", readings)
                .<ObjectNode>set("results", Json.of(results))
                .set("warnings", Json.of(warnings));
    }

    private JsonNode withUpload(Context request, BiFunction<TextFile, String, JsonNode> store) throws IOException {
        if (request.req().getContentLengthLong() > LARGEST_FILE + (1 << 20)) {
            throw new ContentTooLargeResponse(TOO_LARGE);
        }
        UploadedFile upload = upload(request);
        String settings = requireNonNullElse(request.formParam("settings"), "{}");
        String name = requireNonNullElse(request.formParam("name"), upload.filename());
        Path copy = Files.createTempFile(scratch, "import", null);
        try (InputStream content = upload.content()) {
            Files.copy(content, copy, StandardCopyOption.REPLACE_EXISTING);
            return store.apply(TextFile.whole(copy, name), settings);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private static UploadedFile upload(Context request) {
        String expected = "expected multipart/form-data, with the file in the part named file";
        try {
            return Optional.ofNullable(request.uploadedFile("file")).orElseThrow(() -> new BadInput(expected));
        } catch (BadInput e) {
            throw e;
        } catch (Exception e) {
            // Jetty's checked exceptions pass through Javalin undeclared.
            throw new BadInput(expected + " (" + e.getMessage() + ")");
        }
    }

    private JsonNode store(WholeLog log) {
        String instrument = log.start().getInstrument();
        log.requireComplete(instrument != null && ledger.calibrates(instrument));
        TestDetails test = requireNonNull(log.start().getTest());
        List<String> warnings = new ArrayList<>(checks.log(log));
        warnings.addAll(strangers(test));
        warnings.addAll(surprises(log.source(), test));
        return stored(log.source(), publish(log), List.of(requireNonNull(test.getPanel())), warnings);
    }

    /** One at a time: the events of two editions of one file must not interleave. */
    private synchronized long publish(WholeLog log) {
        return log.read(event -> publisher.publish(Topics.INSTRUMENT_EVENTS, log.source(), event), position -> {});
    }

    /** These are no reason to refuse: the line may announce the panel, and the plant file may gain the product. */
    private List<String> strangers(TestDetails test) {
        List<String> warnings = new ArrayList<>();
        String product = test.getProduct();
        String line = test.getLine();
        if (product == null) {
            warnings.add(
                    "no product is named, so there is no verdict unless a line announces the panel; name it with --product");
        } else if (!ledger.products().contains(product)) {
            warnings.add("the plant has no product " + BadInput.quote(product) + ", so there are no limits to judge by"
                    + (ledger.products().isEmpty() ? "" : "; " + Names.suggest(product, ledger.products())));
        }
        if (line != null && !plant.lines().isEmpty() && !plant.lines().contains(line)) {
            warnings.add("the plant has no line " + BadInput.quote(line) + "; " + Names.suggest(line, plant.lines()));
        }
        return warnings;
    }

    /** What follows from the same file having been sent before. */
    private List<String> surprises(String source, TestDetails test) {
        List<String> warnings = new ArrayList<>();
        index.fromSource(View.ACTIONS, source).stream()
                .map(action -> requireNonNull(action.getRetraction()))
                .filter(retraction -> retraction.getRow() == null)
                .findFirst()
                .filter(latest -> !latest.getUndo())
                .ifPresent(latest -> warnings.add(
                        "this file was retracted, and stays so; put it back with retract --undo " + source));
        Stream.concat(
                        index.fromSource(View.MEASUREMENTS, source).stream().map(MeasurementEvent::getTest),
                        index.fromSource(View.CONDUCTIVITY, source).stream().map(ConductivityResult::getTest))
                .findFirst()
                .map(TestDetails::getPanel)
                .filter(earlier -> !earlier.equals(test.getPanel()))
                .ifPresent(earlier -> warnings.add(
                        "this file was filed under panel " + BadInput.quote(earlier) + ", which now loses it"));
        return warnings;
    }
}
