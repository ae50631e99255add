package dev.foamline.ops.cli;

import static java.util.Objects.requireNonNull;

import dev.foamline.agent.cli.AgentCommand;
import dev.foamline.connectors.commandline.CommandRunner;
import dev.foamline.connectors.commandline.CompletionCommand;
import dev.foamline.connectors.imports.FileFormats;
import dev.foamline.ops.cli.account.AccountCommands;
import dev.foamline.ops.cli.analyze.AnalyzeAgeingCommand;
import dev.foamline.ops.cli.analyze.AnalyzeCalibrationCommand;
import dev.foamline.ops.cli.analyze.AnalyzeConductivityCommand;
import dev.foamline.ops.cli.analyze.AnalyzeCurveCommand;
import dev.foamline.ops.cli.analyze.AnalyzeDeclaredCommand;
import dev.foamline.ops.cli.analyze.AnalyzeGuardCommand;
import dev.foamline.ops.cli.analyze.AnalyzeProcessCommand;
import dev.foamline.ops.cli.analyze.AnalyzeShrinkageCommand;
import dev.foamline.ops.cli.analyze.AnalyzeSpcCommand;
import dev.foamline.ops.cli.analyze.LabCommand;
import dev.foamline.ops.cli.backup.BackupCommand;
import dev.foamline.ops.cli.backup.RestoreCommand;
import dev.foamline.ops.cli.bench.BenchCommand;
import dev.foamline.ops.cli.corrections.AcceptCommand;
import dev.foamline.ops.cli.corrections.AssignCommand;
import dev.foamline.ops.cli.corrections.RetractCommand;
import dev.foamline.ops.cli.demo.DemoCommand;
import dev.foamline.ops.cli.design.DesignCommand;
import dev.foamline.ops.cli.design.MaterialsCommand;
import dev.foamline.ops.cli.doctor.DoctorCommand;
import dev.foamline.ops.cli.imports.ImportCommands;
import dev.foamline.ops.cli.imports.ImportFileCommand;
import dev.foamline.ops.cli.imports.ImportLabCommand;
import dev.foamline.ops.cli.init.InitCommand;
import dev.foamline.ops.cli.inspect.InspectCommand;
import dev.foamline.ops.cli.microstructure.MicrostructureCommand;
import dev.foamline.ops.cli.optimize.OptimizeCommand;
import dev.foamline.ops.cli.rebuild.RebuildCommand;
import dev.foamline.ops.cli.replay.ReplayCommand;
import dev.foamline.ops.cli.serve.ServeCommand;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
        name = "foamline",
        description = "Real-time quality control for foam insulation panels.",
        footer = "  foamline analyze conductivity examples/heat-flow-meter.csv")
public final class Foamline extends CommandRunner {
    /** In the order of the help text. */
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            InitCommand.class,
            InspectCommand.class,
            Analyze.class,
            Design.class,
            ServeCommand.class,
            ImportCommands.class,
            RetractCommand.class,
            AssignCommand.class,
            AcceptCommand.class,
            ReplayCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            RebuildCommand.class,
            AgentCommand.class,
            AccountCommands.class,
            DoctorCommand.class,
            OptimizeCommand.class,
            BenchCommand.class,
            CompletionCommand.class);

    private static final List<Class<?>> ANALYSES = List.of(
            AnalyzeConductivityCommand.class,
            AnalyzeAgeingCommand.class,
            AnalyzeShrinkageCommand.class,
            AnalyzeCurveCommand.class,
            AnalyzeSpcCommand.class,
            AnalyzeProcessCommand.class,
            AnalyzeDeclaredCommand.class,
            AnalyzeCalibrationCommand.class,
            AnalyzeGuardCommand.class,
            MicrostructureCommand.class);

    @Command(name = "analyze", description = "Calculate from a file, with no broker.")
    static final class Analyze {}

    @Command(
            name = "design",
            description = "Size walls, panels, bodies and pipes, from handbook values or from what the plant makes.",
            footer = "  foamline design cold-store --conductivity 22mW/mK",
            subcommands = MaterialsCommand.class)
    static final class Design {}

    @Override
    protected CommandLine commands() {
        return with(COMMANDS, "");
    }

    @Override
    protected CommandLine commandsFor(List<String> arguments) {
        // The completion script lists the others.
        return named(COMMANDS, arguments.get(0))
                .filter(type -> type != CompletionCommand.class)
                .map(type -> with(List.of(type), arguments.size() > 1 ? arguments.get(1) : ""))
                .orElseGet(this::commands);
    }

    private CommandLine with(List<Class<?>> commands, String secondArgument) {
        CommandLine root = super.commands();
        for (Class<?> type : commands) {
            root.addSubcommand(type);
            CommandLine added = requireNonNull(root.getSubcommands().get(nameOf(type)));
            if (type == Design.class) {
                DesignCommand.addAllTo(added);
            } else if (type == Analyze.class) {
                named(ANALYSES, secondArgument).ifPresentOrElse(added::addSubcommand, () -> {
                    ANALYSES.forEach(added::addSubcommand);
                    LabCommand.addAllTo(added);
                });
            } else if (type == ImportCommands.class) {
                ImportFileCommand.addMissingTo(added, FileFormats.ALL);
                ImportLabCommand.addAllTo(added);
            }
        }
        return root;
    }

    private static Optional<Class<?>> named(List<Class<?>> commands, String name) {
        return commands.stream().filter(type -> nameOf(type).equals(name)).findFirst();
    }

    private static String nameOf(Class<?> command) {
        return requireNonNull(command.getAnnotation(Command.class)).name();
    }

    public static void main(String[] arguments) {
        new Foamline().exit(arguments);
    }
}
