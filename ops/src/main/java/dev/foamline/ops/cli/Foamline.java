package dev.foamline.ops.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.text.BadInput;
import dev.foamline.schemas.wire.GeneratedClasses;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.CompletionException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point. Exit status 0: the work was done. 2: bad input or usage. 1: anything else. */
@Command(
        name = "foamline",
        description = "Real-time quality control for foam insulation panels.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Foamline.Release.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footerHeading = "%nExample:%n",
        footer = "  foamline analyze conductivity examples/heat-flow-meter.csv",
        subcommands = {
            DemoCommand.class,
            InspectCommand.class,
            Foamline.Analyze.class,
            ServeCommand.class,
            ImportCommands.class,
            RetractCommand.class,
            AgentCommand.class,
            AccountCommands.class,
            Foamline.Bench.class
        })
public final class Foamline {
    @Option(
            names = "--verbose",
            scope = ScopeType.INHERIT,
            order = 100,
            description = "Show stack traces, and what the libraries log.")
    private boolean verbose;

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

    @Command(
            name = "bench",
            description = "Measure speed on this machine.",
            footer = "  foamline bench refits",
            subcommands = {BenchRefitsCommand.class, BenchConsoleCommand.class})
    static final class Bench {}

    static final class Release implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "foamline " + requireNonNullElse(Foamline.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }

    public static void main(String[] arguments) {
        // Java 17 would take both from the machine, and print units and numbers differently on each.
        Locale.setDefault(Locale.ROOT);
        System.exit(run(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), arguments));
    }

    /** Runs one command, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        GeneratedClasses.trust();
        Foamline foamline = new Foamline();
        try {
            return new CommandLine(foamline)
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setExecutionStrategy(parsed -> {
                        Logging.configure(foamline.verbose);
                        return new CommandLine.RunLast().execute(parsed);
                    })
                    .setParameterExceptionHandler((mistake, given) -> misused(mistake, err))
                    .setExecutionExceptionHandler((failure, command, parsed) -> foamline.failed(failure, err))
                    .execute(arguments);
        } catch (Error e) {
            // Picocli lets these through, and a broker's threads would then keep the process alive.
            return foamline.failed(e, err);
        }
    }

    private static int misused(CommandLine.ParameterException mistake, PrintWriter err) {
        CommandLine command = mistake.getCommandLine();
        err.println("foamline: " + Terminal.safe(String.valueOf(mistake.getMessage())));
        if (!CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err)
                && !command.getSubcommands().isEmpty()) {
            command.usage(err);
        } else {
            err.println("See " + command.getCommandSpec().qualifiedName() + " --help.");
        }
        return 2;
    }

    private int failed(Throwable thrown, PrintWriter err) {
        Throwable failure =
                thrown instanceof CompletionException ? requireNonNullElse(thrown.getCause(), thrown) : thrown;
        err.println("foamline: "
                + Terminal.safe(
                        failure instanceof Error || failure.getMessage() == null
                                ? failure.toString()
                                : failure.getMessage()));
        if (verbose) {
            failure.printStackTrace(err);
        }
        return failure instanceof BadInput ? 2 : 1;
    }
}
