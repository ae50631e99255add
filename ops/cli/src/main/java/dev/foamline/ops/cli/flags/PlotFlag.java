package dev.foamline.ops.cli.flags;

import dev.foamline.services.reports.plot.Figure;
import dev.foamline.services.reports.plot.SvgWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --plot}. */
public final class PlotFlag {
    @Option(
            names = "--plot",
            paramLabel = "FILE.svg",
            order = 91,
            description = "Draw the data and the fit in this file.")
    private @Nullable Path file;

    public boolean isGiven() {
        return file != null;
    }

    public void draw(Supplier<List<? extends Figure>> figures) {
        if (file != null) {
            OutputFile.write("--plot", file, "svg", SvgWriter.of(figures.get()));
        }
    }
}
