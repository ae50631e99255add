package dev.foamline.ops.cli;

import dev.foamline.services.plot.Figure;
import dev.foamline.services.plot.Svg;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --plot}. */
final class PlotFlag {
    @Option(names = "--plot", paramLabel = "FILE.svg", order = 91, description = "Draw the data and the fit.")
    private @Nullable Path file;

    void draw(Supplier<List<? extends Figure>> figures) {
        if (file != null) {
            OutputFile.write("--plot", file, "svg", Svg.of(figures.get()));
        }
    }
}
