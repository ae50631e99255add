package dev.foamline.ops.bench.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** One process of the fault run, with its output in a log. */
public final class ChildProcess implements AutoCloseable {
    private final String name;
    private final ProcessBuilder command;
    private final Path log;
    private Process process;
    private boolean down;

    /** A class of this program, in a JVM that starts quickly. */
    public ChildProcess(String name, Path folder, int heapMiB, Class<?> main, Stream<?> arguments) {
        this(
                name,
                folder,
                java(
                        List.of(
                                "-Xmx" + heapMiB + "m",
                                "-XX:+UseSerialGC",
                                "-XX:TieredStopAtLevel=1",
                                "-XX:ReservedCodeCacheSize=160m"),
                        main),
                arguments);
    }

    public ChildProcess(String name, Path folder, List<String> program, Stream<?> arguments) {
        this.name = name;
        this.log = folder.resolve(name + ".log");
        this.command = new ProcessBuilder(Stream.concat(program.stream(), arguments.map(String::valueOf))
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        this.process = launch();
    }

    /** With this JVM's options, which the launcher makes the same for {@code bench} as for {@code serve}. */
    public static List<String> javaLikeThis(Class<?> main) {
        return java(
                ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                        .filter(option -> option.startsWith("-X") || option.startsWith("-D"))
                        .toList(),
                main);
    }

    /** The command that runs a class of this program in a new JVM. */
    public static List<String> java(List<String> options, Class<?> main) {
        return Stream.of(
                        List.of(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()),
                        options,
                        List.of("-cp", System.getProperty("java.class.path"), main.getName()))
                .flatMap(List::stream)
                .toList();
    }

    public synchronized Process process() {
        return process;
    }

    public Path log() {
        return log;
    }

    /** Empty while it runs. */
    public synchronized OptionalInt exitStatus() {
        return process.isAlive() ? OptionalInt.empty() : OptionalInt.of(process.exitValue());
    }

    public String name() {
        return name;
    }

    /** SIGKILL. */
    public synchronized void kill() {
        down = true;
        process.destroyForcibly().onExit().join();
    }

    public synchronized void start() {
        process = launch();
        down = false;
    }

    /** {@code signal} is STOP, CONT or TERM. */
    public void signal(String signal) {
        try {
            if (new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + process.pid())
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    != 0) {
                throw new IllegalStateException(name + " did not take the signal " + signal);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("pausing a process needs a Unix shell", e);
        }
    }

    /** A process that ends by itself has failed the run, even if a restart would mend it. */
    public synchronized void requireAlive() {
        if (!down && !process.isAlive()) {
            throw new IllegalStateException(
                    name + " stopped by itself with status " + process.exitValue() + ": " + lastLogLine());
        }
    }

    @Override
    public void close() {
        kill();
    }

    public String lastLogLine() {
        try (Stream<String> lines = Files.lines(log)) {
            return lines.reduce("", (earlier, later) -> later);
        } catch (IOException e) {
            return "its log cannot be read";
        }
    }

    private Process launch() {
        try {
            return command.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
