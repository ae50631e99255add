package dev.foamline.ops.systemtests;

import java.nio.file.Path;
import java.util.List;

/** The jar that the build has made, with the server's heap, in a JVM that starts as quickly as those of the tests. */
public final class PackagedProgram {
    public static final List<String> COMMAND = List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx480m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:ReservedCodeCacheSize=160m",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseTransparentHugePages",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote",
            "-jar",
            "../cli/target/foamline.jar");

    private PackagedProgram() {}
}
