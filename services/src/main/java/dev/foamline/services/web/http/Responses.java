package dev.foamline.services.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import org.apache.avro.specific.SpecificRecord;

/** The ways in which routes answer. */
public final class Responses {
    private Responses() {}

    public static void json(Context request, JsonNode body) {
        request.contentType("application/json").result((body.toString() + "\n").getBytes(UTF_8));
    }

    /** {@code name} is what a browser offers to save it as, without the extension. */
    public static void pdf(Context request, String name, byte[] pdf) {
        request.contentType("application/pdf")
                .header("Content-Disposition", "inline; filename=" + name + ".pdf")
                .result(pdf);
    }

    /** Answers 404 if there is none. {@code what} is its kind in words. */
    public static <T extends SpecificRecord> T find(ResultIndex index, IndexedTopic<T> view, String what, String id) {
        return index.get(view, id)
                .orElseThrow(() -> new NotFoundResponse("there is no " + what + " " + BadInputException.quote(id)));
    }
}
