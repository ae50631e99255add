package dev.foamline.ops.cli;

import dev.foamline.agent.program.Terminal;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands that calculate from one file share. */
abstract class FileCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Mixin
    Terminal terminal;

    @Mixin
    PlotFlag plot;

    @Mixin
    TableFlags table;

    @Parameters(paramLabel = "FILE", description = "The file to read.")
    Path file;
}
