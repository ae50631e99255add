package dev.foamline.ops.cli;

import dev.foamline.agent.program.Terminal;
import dev.foamline.services.sheet.Sheet;

/** Prints sheets. */
final class Sheets {
    private Sheets() {}

    static void show(Terminal terminal, Sheet sheet) {
        terminal.show(sheet.toJson(), () -> print(terminal, sheet));
    }

    static void print(Terminal terminal, Sheet sheet) {
        sheet.lines().forEach(terminal::line);
        sheet.failures().forEach(terminal::line);
        sheet.tables().forEach(table -> terminal.table(table.header(), table.rows()));
        terminal.warnings(sheet.warnings());
    }
}
