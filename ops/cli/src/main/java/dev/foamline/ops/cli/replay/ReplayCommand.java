package dev.foamline.ops.cli.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.commandline.TerminalOutput;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.ops.cli.flags.ReasonFlags;
import dev.foamline.ops.cli.flags.ServerFlags;
import dev.foamline.ops.server.client.ApiClient;
import dev.foamline.physics.units.Display;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.replay.ReplayOverrides;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = {
            "Compute history again beside the live results, and report what differs. It changes nothing and tells nobody.",
            "The server does the work, and goes on if this command is stopped."
        },
        footer = "  foamline replay --server http://127.0.0.1:8080 --name march --plant examples/replay.yaml",
        subcommands = {
            ReplayCommand.ListAll.class,
            ReplayCommand.Show.class,
            ReplayCommand.Resume.class,
            ReplayJoinCommand.class,
            ReplayCommand.Apply.class,
            ReplayCommand.Delete.class
        })
public final class ReplayCommand implements Runnable {
    private static final String AT_SERVER = " --server http://127.0.0.1:8080";

    @Mixin
    ServerFlags server;

    @Mixin
    ReplayPrinter report;

    @Option(
            names = "--name",
            paramLabel = "NAME",
            order = 2,
            description = "The name of the new replay. This flag is required.")
    @Nullable
    String name;

    @Option(
            names = "--plant",
            paramLabel = "FILE",
            order = 3,
            description =
                    "A plant file whose limits and calibrations replace the recorded ones. It may also have rules, tests and ageing.")
    @Nullable
    Path plant;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            order = 4,
            description =
                    "Only panels made, and tests running, from this time. In the plant's zone unless it names its offset.")
    @Nullable
    String from;

    @Option(
            names = "--to",
            paramLabel = "TIME",
            order = 5,
            description = "Include only panels and tests from before this time.")
    @Nullable
    String to;

    @Option(
            names = "--line",
            paramLabel = "ID",
            order = 6,
            description = "Include only this line. The flag may be repeated.")
    List<String> lines = new ArrayList<>();

    @Option(
            names = "--instrument",
            paramLabel = "ID",
            order = 7,
            description = "Include only this instrument. The flag may be repeated.")
    List<String> instruments = new ArrayList<>();

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 8,
            description = "How many threads compute the replay, from 1 to 16. Default: 1.")
    int threads = 1;

    @Option(
            names = "--whole-history",
            order = 9,
            description =
                    "Compute all history from the raw events, although the report has a scope. This takes longer.")
    boolean wholeHistory;

    @Override
    public void run() {
        ApiClient api = server.connect();
        if (name == null) {
            throw new BadInputException("give the replay a name with --name NAME");
        }
        report.check();
        ObjectNode request = (plant == null ? RecordJson.object() : ReplayOverrides.toRequestFields(plant))
                .put("name", name)
                .put("by", System.getProperty("user.name"))
                .put("from", from)
                .put("to", to)
                .put("threads", threads);
        if (wholeHistory) {
            request.put("whole-history", true);
        }
        request.set("lines", RecordJson.of(lines));
        request.set("instruments", RecordJson.of(instruments));
        report.follow(api, api.post("/api/replays", request).path("name").asText());
    }

    abstract static class OfOne implements Runnable {
        @Parameters(paramLabel = "NAME", description = "The name of the replay.")
        String name;

        @Mixin
        ServerFlags server;
    }

    @Command(name = "list", description = "List the server's replays.", footer = "  foamline replay list" + AT_SERVER)
    static final class ListAll implements Runnable {
        @Mixin
        ServerFlags server;

        @Mixin
        TerminalOutput terminal;

        @Override
        public void run() {
            JsonNode all = server.connect().get("/api/replays");
            terminal.show(
                    all,
                    () -> terminal.table(
                            List.of("Name", "Started", "By", "Status", "Panels", "Verdicts flipped"),
                            all.path("replays")
                                    .valueStream()
                                    .map(replay -> {
                                        boolean done = !replay.path("topics").isEmpty();
                                        return List.of(
                                                replay.path("name").asText(),
                                                replay.path("startedAt")
                                                        .asText()
                                                        .replaceFirst("\\.\\d+", ""),
                                                replay.path("by").asText(),
                                                replay.path("status").asText(),
                                                done ? replay.path("compared").asText() : Display.NONE,
                                                done
                                                        ? replay.path("verdictsChanged")
                                                                .asText()
                                                        : Display.NONE);
                                    })
                                    .toList()));
        }
    }

    @Command(
            name = "show",
            description = "Print a replay's report, waiting for it if need be.",
            footer = "  foamline replay show march --csv march.csv" + AT_SERVER)
    static final class Show extends OfOne {
        @Mixin
        ReplayPrinter report;

        @Override
        public void run() {
            report.check();
            report.follow(server.connect(), name);
        }
    }

    @Command(
            name = "resume",
            description = "Go on with a replay that was interrupted or has failed.",
            footer = "  foamline replay resume march" + AT_SERVER)
    static final class Resume extends OfOne {
        @Mixin
        ReplayPrinter report;

        @Override
        public void run() {
            report.check();
            ApiClient api = server.connect();
            api.post(ReplayPrinter.path(name) + "/resume", RecordJson.object());
            report.follow(api, name);
        }
    }

    @Command(
            name = "apply",
            description =
                    "Record a replay's overrides as events. Live results follow, and panels that now fail raise alerts.",
            footer = "  foamline replay apply march --reason \"calibration was 3 %% low\"" + AT_SERVER)
    static final class Apply extends OfOne {
        @Mixin
        TerminalOutput terminal;

        @Mixin
        ReasonFlags why;

        @Option(
                names = "--beyond-scope",
                description = "Apply the replay even if it changes panels that its report does not list.")
        boolean beyondScope;

        @Override
        public void run() {
            JsonNode replay = server.connect()
                    .post(ReplayPrinter.path(name) + "/apply", why.body().put("beyond-scope", beyondScope));
            terminal.show(replay, () -> {
                terminal.line("Applied " + name + ". Live results follow in a moment.");
                terminal.line(
                        "Put changed limits and calibrations in the plant file too, and a changed rule in the agents' files.");
                terminal.warnings(replay.path("warnings")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList());
            });
        }
    }

    @Command(
            name = "delete",
            description = "Stop a replay, and delete its topics and its report. What it applied stays.",
            footer = "  foamline replay delete march" + AT_SERVER)
    static final class Delete extends OfOne {
        @Mixin
        TerminalOutput terminal;

        @Override
        public void run() {
            terminal.show(
                    server.connect().post(ReplayPrinter.path(name) + "/delete", RecordJson.object()),
                    () -> terminal.line("Deleted " + name + "."));
        }
    }
}
