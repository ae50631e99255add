package dev.foamline.ops.cli;

import dev.foamline.agent.program.Flags;
import dev.foamline.agent.program.Terminal;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.services.catalogue.Catalogue;
import dev.foamline.services.design.Kind;
import dev.foamline.services.design.Kinds;
import dev.foamline.services.design.Parameter;
import dev.foamline.services.json.Json;
import dev.foamline.services.sheet.Sheet;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** One kind of design. Its flags come from its parameters. */
@Command
final class DesignCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Mixin
    Terminal terminal;

    @Mixin
    PlotFlag plot;

    @Mixin
    CatalogueFlags source;

    @Option(
            names = "--save",
            paramLabel = "NAME",
            order = 70,
            description =
                    "Have the server keep this design current, and raise an alert if it stops meeting its requirement.")
    @Nullable
    String save;

    private final Kind kind;

    private DesignCommand(Kind kind) {
        this.kind = kind;
    }

    static void addAllTo(CommandLine design) {
        for (Kind kind : Kinds.ALL) {
            CommandSpec command = CommandSpec.forAnnotatedObject(new DesignCommand(kind));
            command.usageMessage()
                    .description(kind.description())
                    .footer(MadeFlags.plain("  foamline design " + kind.id() + " " + kind.example()));
            kind.parameters()
                    .forEach(parameter -> MadeFlags.add(
                            command,
                            parameter.name(),
                            parameter.form(),
                            parameter.repeats(),
                            parameter.field().description()
                                    + (parameter.usual() == null ? "" : " Default: " + parameter.usual() + ".")));
            design.addSubcommand(kind.id(), new CommandLine(command));
        }
    }

    @Override
    public void run() {
        Map<String, String> settings = new TreeMap<>();
        Setting flags = Flags.of(command);
        kind.parameters()
                .forEach(parameter -> flags.get(parameter.name())
                        .ifPresent(given -> settings.put(parameter.name(), text(parameter, given))));
        if (source.isBuiltInOnly()
                && settings.containsKey("product")
                && Catalogue.BUILT_IN.find(settings.get("product")).isEmpty()) {
            throw new BadInput("--product: " + BadInput.quote(settings.get("product"))
                    + " is no built-in material; for one of the plant's products, give --server URL");
        }
        Sheet sheet = Kinds.solve(kind, settings, source.catalogue()).sheet();
        plot.draw(sheet::figures);
        if (save != null) {
            source.server
                    .connect()
                    .post(
                            "/api/designs",
                            Json.object()
                                    .put("name", save)
                                    .put("kind", kind.id())
                                    .put("by", System.getProperty("user.name"))
                                    .set("settings", Json.value(settings)));
            sheet.lines().add("Saved as " + save + ".");
        }
        Sheets.show(terminal, sheet);
    }

    private static String text(Parameter parameter, Setting given) {
        String text = given.items().stream().map(Setting::text).collect(Collectors.joining(";"));
        Function<Path, String> reader = parameter.fromFile();
        return reader != null && !text.contains("=") && (text.matches(".*\\.[a-zA-Z]{3,4}") || new File(text).isFile())
                ? reader.apply(Path.of(text))
                : text;
    }
}
