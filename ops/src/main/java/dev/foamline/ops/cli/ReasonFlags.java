package dev.foamline.ops.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.services.json.Json;
import picocli.CommandLine.Option;

/** Who changes a result, and why. */
final class ReasonFlags {
    @Option(
            names = "--reason",
            paramLabel = "TEXT",
            required = true,
            description = "Why. It goes into the audit trail.")
    String reason;

    @Option(
            names = "--by",
            paramLabel = "NAME",
            description = "Who, on a server with no accounts. Default: your user name.")
    String by = System.getProperty("user.name");

    ObjectNode body() {
        return Json.object().put("reason", reason).put("by", by);
    }
}
