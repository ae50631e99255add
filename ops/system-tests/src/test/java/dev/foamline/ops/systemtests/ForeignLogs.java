package dev.foamline.ops.systemtests;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Logs as a German logger writes them: with semicolons and decimal commas, in Windows-1252, and with no unit, panel or thickness. */
final class ForeignLogs {
    private ForeignLogs() {}

    /** Of a 30 mm slab. The cold plate comes first, and the room's temperature is among the columns. */
    static Path write(Path folder, String name, double conductivity) throws IOException {
        Path plain = TestPlant.log(Files.createTempDirectory(folder.getParent(), "plain"), name, conductivity);
        Stream<String> rows = Files.readAllLines(plain).stream()
                .filter(line -> line.matches("\\d.*"))
                .map(line -> line.split(",", -1))
                .map(cells -> String.join(";", cells[0], "21.5", cells[2], cells[1], cells[4], cells[3])
                        .replace('.', ','));
        return Files.write(
                folder.resolve(name + ".csv"),
                Stream.concat(Stream.of("Zeit;Raum;Kühlplatte;Heizplatte;Wärmestrom kalt;Wärmestrom warm"), rows)
                        .toList(),
                Charset.forName("windows-1252"));
    }
}
