package dev.foamline.connectors.commandline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.text.BadInputException;
import dev.foamline.schemas.wire.GeneratedClasses;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The root of a command line. Exit status 0: the work was done. 2: bad input or usage. 1: anything else. */
@Command(
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = CommandRunner.VersionProvider.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footerHeading = "%nExample:%n")
public abstract class CommandRunner {
    @Option(
            names = "--verbose",
            scope = ScopeType.INHERIT,
            order = 100,
            description = "Show stack traces, and what the libraries log.")
    private boolean verbose;

    static final class VersionProvider implements CommandLine.IVersionProvider {
        @Spec
        CommandSpec command;

        @Override
        public String[] getVersion() {
            // The version is in the manifest of the program's own jar.
            Package program = command.root().userObject().getClass().getPackage();
            return new String[] {"foamline " + requireNonNullElse(program.getImplementationVersion(), "(unpackaged)")};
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
            return withFlagsAndHelp(arguments.length == 0 ? commands() : commandsFor(List.of(arguments)))
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setExecutionStrategy(parsed -> {
                        LogSetup.configure(verbose);
                        return new CommandLine.RunLast().execute(parsed);
                    })
                    .setParameterExceptionHandler((mistake, given) -> reportUsageError(mistake, err))
                    .setExecutionExceptionHandler((failure, command, parsed) -> reportFailure(failure, err))
                    .execute(arguments);
        } catch (Error e) {
            // Picocli lets these through, and a broker's threads would then keep the process alive.
            return reportFailure(e, err);
        }
    }

    /** Every command, with all its flags. */
    public final CommandLine commandLine() {
        return withFlagsAndHelp(commands());
    }

    /** A program may add commands that no annotation names. */
    protected CommandLine commands() {
        return new CommandLine(this);
    }

    /** A program with many commands starts sooner if it leaves out those that these arguments rule out. */
    protected CommandLine commandsFor(List<String> arguments) {
        return commands();
    }

    private static CommandLine withFlagsAndHelp(CommandLine all) {
        CommandFlags.addDeclared(all);
        Map<String, CommandLine.IHelpSectionRenderer> sections = new HashMap<>(all.getHelpSectionMap());
        sections.put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER, CommandRunner::examples);
        return all.setHelpSectionMap(sections);
    }

    /** Picocli would wrap a long example, even inside a file's name, and it could then not be pasted. */
    private static String examples(CommandLine.Help help) {
        return Stream.of(help.commandSpec().usageMessage().footer())
                .map(line -> (line + "%n").formatted())
                .collect(Collectors.joining());
    }

    private static int reportUsageError(CommandLine.ParameterException mistake, PrintWriter err) {
        CommandLine command = mistake.getCommandLine();
        err.println("foamline: " + TerminalOutput.withoutControlCharacters(String.valueOf(mistake.getMessage())));
        if (!CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err)
                && !command.getSubcommands().isEmpty()) {
            command.usage(err);
        } else {
            err.println("See " + command.getCommandSpec().qualifiedName() + " --help.");
        }
        return 2;
    }

    private int reportFailure(Throwable thrown, PrintWriter err) {
        Throwable failure =
                thrown instanceof CompletionException ? requireNonNullElse(thrown.getCause(), thrown) : thrown;
        err.println("foamline: "
                + TerminalOutput.withoutControlCharacters(
                        failure instanceof Error || failure.getMessage() == null
                                ? failure.toString()
                                : failure.getMessage()));
        if (verbose) {
            failure.printStackTrace(err);
        }
        return failure instanceof BadInputException ? 2 : 1;
    }
}
