package dev.foamline.ops.systemtests.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.foamline.ops.cli.CommandRun;
import dev.foamline.ops.systemtests.HttpCalls;
import dev.foamline.ops.systemtests.PackagedProgram;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** One version of the program, run as processes. Closing it kills those that are left. */
final class Installation implements AutoCloseable {
    /** A first start on an older folder may rebuild its state, on a machine that is busy with other tests. */
    private static final Duration TIMEOUT = Duration.ofMinutes(3);

    /** The benchmarks are the slowest commands. */
    private static final Duration COMMAND_TIMEOUT = Duration.ofMinutes(15);

    private static final Pattern READY = Pattern.compile("ready at (\\S+)\\s+Broker: (\\S+)\\s+Registry: (\\S+)\\s");

    record RunningCommand(Process process, Path out, Path err) {
        CommandRun awaitExit() throws IOException, InterruptedException {
            assertThat(process.waitFor(COMMAND_TIMEOUT.toSeconds(), TimeUnit.SECONDS))
                    .as("it has not ended: %s", Files.readString(err))
                    .isTrue();
            return new CommandRun(process.exitValue(), Files.readString(out), Files.readString(err));
        }

        void stopCleanly() throws IOException, InterruptedException {
            process.destroy();
            CommandRun run = awaitExit();
            assertThat(run.status()).as(run.err()).isZero();
        }

        void awaitOutput(Pattern expected) {
            waiting()
                    .failFast(() -> assertThat(process.isAlive()).as(output()).isTrue())
                    .untilAsserted(() -> assertThat(output()).containsPattern(expected));
        }

        private String output() throws IOException {
            return Files.readString(out) + Files.readString(err);
        }
    }

    record RunningServer(RunningCommand command, String url, String broker, String registry) {}

    private final List<String> launcher;
    private final Path logs;
    private final List<Process> started = new ArrayList<>();

    private Installation(List<String> launcher, Path logs) {
        this.launcher = launcher;
        this.logs = logs;
    }

    static Installation today(Path logs) {
        return new Installation(PackagedProgram.COMMAND, logs);
    }

    static Installation ofCheckout(Path checkout, Path logs) {
        return new Installation(List.of(checkout.resolve("foamline").toString()), logs);
    }

    static ConditionFactory waiting() {
        return await().atMost(TIMEOUT).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(250));
    }

    /** For what a healthy server should show within moments. */
    static ConditionFactory waitingBriefly() {
        return waiting().atMost(Duration.ofMinutes(1));
    }

    RunningCommand start(Object... arguments) throws IOException {
        Path out = Files.createTempFile(logs, "out", null);
        Path err = Files.createTempFile(logs, "err", null);
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(launcher.stream(), Stream.of(arguments))
                        .map(String::valueOf)
                        .toList())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // Commands record who ran them, and a fixture must not name whoever made it.
        builder.environment().put("FOAMLINE_JAVA_OPTS", "-Duser.name=" + FixtureFolder.USER);
        Process process = builder.start();
        started.add(process);
        return new RunningCommand(process, out, err);
    }

    CommandRun run(Object... arguments) throws IOException, InterruptedException {
        return runWithInput("", arguments);
    }

    CommandRun runWithInput(String input, Object... arguments) throws IOException, InterruptedException {
        RunningCommand command = start(arguments);
        try (OutputStream in = command.process().getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        return command.awaitExit();
    }

    /** Returns once the server is healthy. */
    RunningServer serve(Path data, Path plantFile) throws IOException {
        RunningCommand command = start(
                "serve", "--data", data, "--plant", plantFile, "--port", 0, "--broker-port", 0, "--registry-port", 0);
        command.awaitOutput(READY);
        MatchResult ready =
                READY.matcher(command.output()).results().findFirst().orElseThrow();
        waiting().untilAsserted(() -> {
            var health = HttpCalls.send("GET", ready.group(1) + "/health", "");
            assertThat(health.statusCode()).as(health.body()).isEqualTo(200);
        });
        return new RunningServer(command, ready.group(1), ready.group(2), ready.group(3));
    }

    @Override
    public void close() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }
}
