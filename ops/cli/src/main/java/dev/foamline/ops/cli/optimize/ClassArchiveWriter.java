package dev.foamline.ops.cli.optimize;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.disk.DurableFile;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.ops.bench.process.ChildProcess;
import dev.foamline.ops.bench.simulator.SimulatedMeter;
import dev.foamline.ops.server.ScratchFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Starts an empty server and analyses a log, to list the classes that they load, and has Java archive them. Java can also write an archive as a
 * program exits, but on Java 17 that kind saves only half as much time.
 */
final class ClassArchiveWriter {
    private static final Duration STEP_TIMEOUT = Duration.ofMinutes(5);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

    /** The launcher's collector, and a heap small enough for compressed pointers, which must be the same when it is used. */
    private static final List<String> JAVA =
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:+UseSerialGC", "-Xmx1g");

    private final Closer parts;
    private final Future<?> stop;
    private final Consumer<String> progress;

    ClassArchiveWriter(Closer parts, Future<?> stop, Consumer<String> progress) {
        this.parts = parts;
        this.stop = stop;
        this.progress = progress;
    }

    /** Returns the {@link ClassArchive}'s file. */
    Path write() {
        Path file = ClassArchive.file();
        Path folder = requireNonNull(file.getParent());
        if (!Files.isWritable(folder)) {
            throw new BadInputException(
                    folder + " is not a folder that you may write to; run optimize as the user who installed Foamline");
        }
        Path scratch = parts.add(new ScratchFolder()).path();
        Path draft = folder.resolve(file.getFileName() + ".draft");
        parts.add(() -> Files.deleteIfExists(draft));
        archive(listClasses(scratch), draft, scratch);
        // Java does not check the contents, so a file that a power cut had left half written could crash every start.
        DurableFile.syncIfPossible(draft);
        try {
            return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": cannot be written (" + e + ")", e);
        }
    }

    private Path listClasses(Path scratch) {
        try {
            List<String> lines = new ArrayList<>(Files.readAllLines(listClassesOfAServer(scratch)));
            lines.addAll(Files.readAllLines(listClassesOfAnAnalysis(scratch)));
            // Newer Javas number each list's classes. Only those of other class loaders, which have a source, need
            // that.
            return Files.write(
                    scratch.resolve("classes.txt"),
                    lines.stream()
                            .filter(line -> !line.contains(" source: "))
                            .map(line -> line.replaceFirst(" id: \\d+$", ""))
                            .distinct()
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(scratch + ": cannot be used (" + e + ")", e);
        }
    }

    private Path listClassesOfAnAnalysis(Path scratch) throws IOException {
        SimulatedMeter meter = new SimulatedMeter(0.022, 0.03, new Random(1));
        List<String> log = new ArrayList<>(List.of("Simulated: yes", "Thickness: 30 mm", SimulatedMeter.COLUMNS));
        for (int second = 0; second < 7200; second += 20) {
            log.add(meter.read(20, Instant.parse("2026-03-02T06:00:00Z").plusSeconds(second)));
        }
        Path list = scratch.resolve("analysis.txt");
        awaitSuccess(startListing(
                "the trial analysis", list, "analyze", "conductivity", Files.write(scratch.resolve("log.csv"), log)));
        return list;
    }

    private Path listClassesOfAServer(Path scratch) {
        progress.accept("Starting an empty server, to see which classes it loads…");
        Path list = scratch.resolve("server.txt");
        ChildProcess server = startListing(
                "the trial server",
                list,
                "serve",
                "--data=" + scratch.resolve("data"),
                "--port=0",
                "--broker-port=0",
                "--registry-port=0");
        await(server, () -> {
            server.requireAlive();
            return output(server).contains("Foamline is ready");
        });
        // SIGTERM, so that the list does not end in the middle of a line.
        server.process().destroy();
        awaitSuccess(server);
        return list;
    }

    private ChildProcess startListing(String name, Path list, Object... command) {
        return parts.add(new ChildProcess(
                name,
                requireNonNull(list.getParent()),
                JAVA,
                Stream.concat(
                        Stream.of(
                                "-XX:TieredStopAtLevel=1",
                                "-XX:DumpLoadedClassList=" + list,
                                "-jar",
                                ClassArchive.jar()),
                        Stream.of(command))));
    }

    private void archive(Path list, Path draft, Path scratch) {
        progress.accept("Writing them to a file…");
        awaitSuccess(parts.add(new ChildProcess(
                "Java's archiver",
                scratch,
                JAVA,
                Stream.of(
                        "-Xshare:dump",
                        "-XX:SharedClassListFile=" + list,
                        "-XX:SharedArchiveFile=" + draft,
                        "-cp",
                        ClassArchive.jar()))));
    }

    private void awaitSuccess(ChildProcess child) {
        await(child, () -> child.exitStatus().isPresent());
        if (child.exitStatus().orElseThrow() != 0) {
            throw new IllegalStateException(child.name() + " failed: " + child.lastLogLine());
        }
    }

    private void await(ChildProcess child, BooleanSupplier condition) {
        long began = System.nanoTime();
        while (!stop.isDone()) {
            if (condition.getAsBoolean()) {
                return;
            } else if (System.nanoTime() - began > STEP_TIMEOUT.toNanos()) {
                throw new IllegalStateException(child.name() + " took over " + STEP_TIMEOUT.toMinutes()
                        + " minutes; it last said: " + child.lastLogLine());
            }
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
        }
        throw new IllegalStateException("optimize was stopped, and has changed nothing");
    }

    private static String output(ChildProcess child) {
        try {
            // Any bytes will do, because it may be in the middle of a character.
            return Files.readString(child.log(), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
