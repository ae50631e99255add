package dev.foamline.ops.cli;

import dev.foamline.agent.program.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "materials",
        description =
                "List the catalogue: built-in materials, your own, and with --server the plant's products as measured.",
        footer = "  foamline design materials --plant examples/plant.yaml")
final class MaterialsCommand implements Runnable {
    @Mixin
    Terminal terminal;

    @Mixin
    CatalogueFlags source;

    @Override
    public void run() {
        Sheets.show(terminal, source.catalogue().sheet());
    }
}
