package dev.foamline.ops.cli;

import dev.foamline.agent.cli.AgentCommand;
import dev.foamline.agent.program.Program;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
        name = "foamline",
        description = "Real-time quality control for foam insulation panels.",
        footer = "  foamline analyze conductivity examples/heat-flow-meter.csv",
        subcommands = {
            DemoCommand.class,
            InspectCommand.class,
            Foamline.Analyze.class,
            ServeCommand.class,
            ImportCommands.class,
            RetractCommand.class,
            ReplayCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            AgentCommand.class,
            AccountCommands.class,
            BenchCommand.class
        })
public final class Foamline extends Program {

    @Command(
            name = "analyze",
            description = "Calculate from a file, with no broker.",
            subcommands = {
                AnalyzeConductivityCommand.class,
                AnalyzeAgeingCommand.class,
                AnalyzeShrinkageCommand.class,
                AnalyzeCurveCommand.class,
                AnalyzeSpcCommand.class,
                AnalyzeDeclaredCommand.class,
                AnalyzeCalibrationCommand.class,
                AnalyzeGuardCommand.class
            })
    static final class Analyze {}

    public static void main(String[] arguments) {
        new Foamline().exit(arguments);
    }
}
