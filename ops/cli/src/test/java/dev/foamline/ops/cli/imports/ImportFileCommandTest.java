package dev.foamline.ops.cli.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.connectors.commandline.CommandRunner;
import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.formats.FileFormat;
import dev.foamline.connectors.settings.SettingSpec;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Command;

class ImportFileCommandTest {
    private static final class HardnessFormat implements FileFormat {
        @Override
        public String id() {
            return "hardness";
        }

        @Override
        public List<ColumnRole> columnRoles() {
            return List.of();
        }

        @Override
        public String title() {
            return "Hardness";
        }

        @Override
        public List<String> help() {
            return List.of("Send 100 % of a hardness table.");
        }

        @Override
        public List<SettingSpec<?>> analysisSettings() {
            return List.of(SettingSpec.text("scale", "NAME", "The Shore scale."));
        }
    }

    @Command(name = "import")
    private static final class Program extends CommandRunner {
        @Override
        protected CommandLine commands() {
            CommandLine imports = super.commands();
            ImportFileCommand.addMissingTo(imports, List.of(new HardnessFormat()));
            return imports;
        }
    }

    @Test
    void aNewFormatGetsItsCommandWithFlagsAndHelp() {
        StringWriter out = new StringWriter();
        int status = new Program().execute(new PrintWriter(out), new PrintWriter(out), "hardness", "--help");

        assertThat(status).isZero();
        assertThat(out.toString())
                .contains(
                        "Send 100 % of a hardness table.",
                        "--scale=NAME", "The Shore scale.", "--server", "examples/hardness.csv");
    }
}
