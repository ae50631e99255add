package dev.foamline.services.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.connectors.text.TextFile;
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
import java.util.Optional;
import java.util.function.BiFunction;

/** Receives a whole file, for an import or for its preview. */
public final class Uploads {
    public static final long LARGEST_FILE = 512L << 20;
    public static final String TOO_LARGE =
            "a file to import may have at most 512 MiB; split it, or put it in the agent's folder";

    private static final int LARGEST_SETTINGS = 1 << 20;

    private final Imports imports;
    private final Path scratch;

    Uploads(Imports imports, Path scratch) {
        this.imports = imports;
        this.scratch = scratch;
    }

    void limit(MultipartConfig uploads) {
        uploads.cacheDirectory(scratch.toString());
        uploads.maxInMemoryFileSize(1, SizeUnit.MB);
        uploads.maxFileSize(LARGEST_FILE, SizeUnit.BYTES);
        uploads.maxTotalRequestSize(LARGEST_FILE + LARGEST_SETTINGS, SizeUnit.BYTES);
    }

    JsonNode take(Context request, boolean store) {
        BiFunction<TextFile, String, Imports.Checked> reader = imports.reader(request.pathParam("kind"));
        if (request.req().getContentLengthLong() > LARGEST_FILE + LARGEST_SETTINGS) {
            throw new ContentTooLargeResponse(TOO_LARGE);
        }
        UploadedFile upload = upload(request);
        try {
            Path copy = Files.createTempFile(scratch, "import", null);
            try (InputStream content = upload.content()) {
                Files.copy(content, copy, StandardCopyOption.REPLACE_EXISTING);
                Imports.Checked checked = reader.apply(
                        TextFile.whole(copy, text(request, "name").orElse(upload.filename())),
                        text(request, "settings").orElse("{}"));
                if (store) {
                    checked.store().run();
                }
                return checked.json();
            } finally {
                Files.deleteIfExists(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<String> text(Context request, String name) throws IOException {
        try {
            Part part = request.req().getPart(name);
            if (part == null) {
                return Optional.empty();
            }
            if (part.getSize() > LARGEST_SETTINGS) {
                throw new ContentTooLargeResponse(name + " may have at most 1 MiB");
            }
            try (InputStream content = part.getInputStream()) {
                return Optional.of(new String(content.readAllBytes(), UTF_8));
            }
        } catch (ServletException e) {
            throw new BadInput("the part " + name + " cannot be read (" + e.getMessage() + ")");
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
}
