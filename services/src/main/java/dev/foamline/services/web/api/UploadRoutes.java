package dev.foamline.services.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.schemas.ChangeKind;
import dev.foamline.schemas.ChangeNoted;
import dev.foamline.schemas.ChangedValue;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.TextLimits;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.units.DisplayUnits;
import dev.foamline.services.web.http.RequestParameters;
import io.javalin.config.MultipartConfig;
import io.javalin.config.SizeUnit;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.UploadedFile;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** Receives a whole file, for an import or for its preview. */
public final class UploadRoutes {
    public static final long MAX_FILE_BYTES = 512L << 20;
    public static final String TOO_LARGE =
            "a file to import may have at most 512 MiB; split it, or put it in the agent's folder";

    private static final int MAX_SETTINGS_BYTES = 1 << 20;

    private static final int MAX_NOTED_BYTES = 1000;
    private static final int MAX_NOTED_VALUES = 30;

    /** Takes the file, and its settings as JSON. */
    private interface FileHandler {
        JsonNode handle(TextFile file, String settings) throws IOException;
    }

    private final FileImports imports;
    private final Path scratch;

    UploadRoutes(FileImports imports, Path scratch) {
        this.imports = imports;
        this.scratch = scratch;
    }

    void limit(MultipartConfig uploads) {
        uploads.cacheDirectory(scratch.toString());
        uploads.maxInMemoryFileSize(1, SizeUnit.MB);
        uploads.maxFileSize(MAX_FILE_BYTES, SizeUnit.BYTES);
        uploads.maxTotalRequestSize(MAX_FILE_BYTES + MAX_SETTINGS_BYTES, SizeUnit.BYTES);
    }

    JsonNode take(Context request, boolean store) {
        String kind = request.pathParam("kind");
        BiFunction<TextFile, String, FileImports.Checked> reader = imports.reader(kind, !store);
        DisplayUnits units = RequestParameters.units(request, imports.plant());
        return receive(request, (file, settings) -> {
            FileImports.Checked checked = reader.apply(file, settings);
            if (store) {
                OperatorEvent note = OperatorActions.auditNote(
                        request,
                        text(request, "by").filter(by -> !by.isBlank()).map(by -> TextLimits.shorten(by, Ids.LONGEST)),
                        auditNote(kind, file, settings, checked.json()));
                // The note goes first, so that nothing is ever stored without one.
                imports.publisher().publish(Topics.OPERATOR_EVENTS, note.getId(), note);
                checked.store().run();
            }
            for (String sentences : List.of("preview", "warnings")) {
                checked.json()
                        .set(
                                sentences,
                                RecordJson.of(checked.json()
                                        .required(sentences)
                                        .valueStream()
                                        .map(each -> units.text(each.asText()))
                                        .toList()));
            }
            return checked.json();
        });
    }

    JsonNode columns(Context request) {
        String kind = ImportFormats.find(request.pathParam("kind")).id();
        boolean usUnits = RequestParameters.units(request, imports.plant()).isUs();
        return receive(request, (file, settings) -> new ColumnProposals(imports).of(kind, file, settings, usUnits));
    }

    private JsonNode receive(Context request, FileHandler handler) {
        if (request.req().getContentLengthLong() > MAX_FILE_BYTES + MAX_SETTINGS_BYTES) {
            throw new ContentTooLargeResponse(TOO_LARGE);
        }
        UploadedFile upload = upload(request);
        try {
            Path copy = Files.createTempFile(scratch, "import", null);
            try (InputStream content = upload.content()) {
                Files.copy(content, copy, StandardCopyOption.REPLACE_EXISTING);
                TextFile file = TextFile.whole(copy, text(request, "name").orElse(upload.filename()));
                return handler.handle(file, text(request, "settings").orElse("{}"));
            } finally {
                Files.deleteIfExists(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ChangeNoted auditNote(String kind, TextFile file, String settings, JsonNode found) {
        List<ChangedValue> values = new ArrayList<>();
        values.add(new ChangedValue(kind, null, found.path("readings").asText()));
        Optional.of(settings)
                .filter(given -> !given.equals("{}"))
                .ifPresent(given ->
                        values.add(new ChangedValue("settings", null, TextLimits.shorten(given, MAX_NOTED_BYTES))));
        found.path("warnings")
                .forEach(warning -> values.add(
                        new ChangedValue("warning:", null, TextLimits.shorten(warning.asText(), MAX_NOTED_BYTES))));
        return new ChangeNoted(
                kind.equals("panels") ? ChangeKind.PANELS_ANNOUNCED : ChangeKind.FILE_IMPORTED,
                TextLimits.shorten(file.baseName(), MAX_NOTED_BYTES),
                null,
                found.path("source").textValue(),
                values.stream().limit(MAX_NOTED_VALUES).toList());
    }

    private static Optional<String> text(Context request, String name) throws IOException {
        try {
            Part part = request.req().getPart(name);
            if (part == null) {
                return Optional.empty();
            }
            if (part.getSize() > MAX_SETTINGS_BYTES) {
                throw new ContentTooLargeResponse(name + " may have at most 1 MiB");
            }
            try (InputStream content = part.getInputStream()) {
                return Optional.of(new String(content.readAllBytes(), UTF_8));
            }
        } catch (ServletException e) {
            throw new BadInputException("the part " + name + " cannot be read (" + e.getMessage() + ")");
        }
    }

    private static UploadedFile upload(Context request) {
        String expected = "expected multipart/form-data, with the file in the part named file";
        try {
            return Optional.ofNullable(request.uploadedFile("file")).orElseThrow(() -> new BadInputException(expected));
        } catch (BadInputException e) {
            throw e;
        } catch (Exception e) {
            // Jetty's checked exceptions pass through Javalin undeclared.
            throw new BadInputException(expected + " (" + e.getMessage() + ")");
        }
    }
}
