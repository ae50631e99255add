package dev.foamline.agent.program;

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

/** The root of a command line. Exit status 0: the work was done. 2: bad input or usage. 1: anything else. */
@Command(
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Program.Release.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footerHeading = "%nExample:%n")
public abstract class Program {
    @Option(
            names = "--verbose",
            scope = ScopeType.INHERIT,
            order = 100,
            description = "Show stack traces, and what the libraries log.")
    private boolean verbose;

    static final class Release implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "foamline " + requireNonNullElse(Program.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }

    /** Runs one command, and ends the process. */
    public final void exit(String[] arguments) {
        // Java 17 would take both from the machine, and print units and numbers differently on each.
        Locale.setDefault(Locale.ROOT);
        System.exit(
                execute(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), arguments));
    }

    /** Runs one command, and returns its exit status. */
    public final int execute(PrintWriter out, PrintWriter err, String... arguments) {
        GeneratedClasses.trust();
        try {
            return commands()
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setExecutionStrategy(parsed -> {
                        Logging.configure(verbose);
                        return new CommandLine.RunLast().execute(parsed);
                    })
                    .setParameterExceptionHandler((mistake, given) -> misused(mistake, err))
                    .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err))
                    .execute(arguments);
        } catch (Error e) {
            // Picocli lets these through, and a broker's threads would then keep the process alive.
            return failed(e, err);
        }
    }

    /** A program may add commands that no annotation names. */
    protected CommandLine commands() {
        return new CommandLine(this);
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
