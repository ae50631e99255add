package dev.foamline.connectors.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.foamline.connectors.conductivity.ConductivityLog;
import dev.foamline.connectors.conductivity.ConductivityLogFormat;
import dev.foamline.connectors.conductivity.LogMappings;
import dev.foamline.connectors.conductivity.LogSettings;
import dev.foamline.connectors.formats.FileFormat;
import dev.foamline.connectors.records.PanelListFormat;
import dev.foamline.connectors.records.ValueTableFormat;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.schemas.LogMapping;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnProposerTest {
    @TempDir
    Path folder;

    /** The numbers are always elapsed seconds, a hot plate, a cold plate, and two heat signals that meet. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Zeit;Temp. Heizplatte;Temp. Kühlplatte;Wärmestrom warm;Wärmestrom kalt       | time s, t_hot C, t_cold C, q_hot W/m2, q_cold W/m2
            Temps;Température haut;Température bas;Flux bas;Flux haut                    | time s, t_hot C, t_cold C, q_cold W/m2, q_hot W/m2
            Czas;T gorąca;T zimna;Strumień gorący;Strumień zimny                         | time s, t_hot C, t_cold C, q_hot W/m2, q_cold W/m2
            时间;热板温度;冷板温度;热流1;热流2                                           | time s, t_hot C, t_cold C, q_hot W/m2, q_cold W/m2
            Nr;Kanal 1;Kanal 2;Kanal 3;Kanal 4                                           | time s, t_hot C, t_cold C, q_hot W/m2, q_cold W/m2
            Dauer in Minuten;A [°F];B [°F];Spannung 1;Spannung 2                         | time min, t_hot F, t_cold F, u_hot mV, u_cold mV
            Tiempo;Placa caliente;Placa fría;Flujo;Temperatura ambiente                  | time s, t_hot C, t_cold C, q W/m2, null null
            """)
    void aLogsRolesAndUnitsAreGuessedInSeveralLanguagesOrFromItsNumbers(String header, String expected)
            throws IOException {
        assertThat(propose(new ConductivityLogFormat(), header + "\n" + rows("")))
                .map(column -> column.role() + " " + column.unit())
                .containsExactly(expected.split(", ", -1));
    }

    @Test
    void whatIsGuessedIsMarkedAndWhatTheFileStatesIsNot() throws IOException {
        assertThat(propose(new ConductivityLogFormat(), "time [s];oben [°C];unten;a;b\n" + rows("")))
                .extracting(ProposedColumn::roleGuessed, ProposedColumn::unitGuessed)
                .startsWith(tuple(false, false), tuple(true, false), tuple(true, true));
    }

    @Test
    void aDateAndAClockTimeInTwoColumnsAreReadTogether() throws IOException {
        String text = "Datum;Uhrzeit;Nr;oben;unten;a;b\n" + rows("25.03.2026;08:%02d:00;");
        assertThat(propose(new ConductivityLogFormat(), text))
                .extracting(ProposedColumn::role)
                .containsExactly("date", "time", null, "t_hot", "t_cold", "q_hot", "q_cold");
        LogSettings settings = LogSettings.fromPortableJson("""
                {"zone": "UTC", "column": {"date": "Datum", "time": "Uhrzeit", "t_hot": "oben", "t_cold": "unten", "q": "a"}, "unit": {"t_hot": "C", "t_cold": "C", "q": "W/m2"}}""");
        assertThat(ConductivityLog.open(file(text), settings, Instant.EPOCH)
                        .start()
                        .getOrigin())
                .isEqualTo("2026-03-25T08:00:00Z");
    }

    @Test
    void theColumnsOfOtherTablesAreGuessedFromTheirWords() throws IOException {
        assertThat(propose(
                        new PanelListFormat(),
                        "Plattennr;Linie;Artikel;Hergestellt;Bemerkung\nA1;L1;pir;25.03.2026 08:00;gut\n"))
                .extracting(ProposedColumn::role)
                .containsExactly("panel", "line", "product", "time", null);
        assertThat(propose(new ValueTableFormat(), "Probe;Rohdichte;Druckfestigkeit [MPa]\nA1;35,2;0,15\n"))
                .map(column -> column.role() + " " + column.unit())
                .containsExactly("panel null", "density kg/m3", "compressive-strength MPa");
    }

    @Test
    void aMappingAppliesOnlyToAFileWithItsHeadersAndNeverOverridesAStatedUnit() throws IOException {
        LogMapping mapping = new LogMapping(
                Map.of("t_hot", "oben", "t_cold", "unten"),
                Map.of("t_hot", "C", "t_cold", "C"),
                Map.of("decimal", "comma"));
        assertThat(LogMappings.complete("{}", mapping, file("Zeit;oben;unten;a;b\ns;°F;;W/m2;W/m2\n" + rows(""))))
                .isEqualTo(
                        "{\"column\":{\"t_cold\":\"unten\",\"t_hot\":\"oben\"},\"unit\":{\"t_cold\":\"C\"},\"decimal\":\"comma\"}");
        assertThat(LogMappings.complete("{}", mapping, file("Zeit;oben [F];unten;a;b\n" + rows(""))))
                .isEqualTo("{}");
        String own = "{\"column\": {\"t_hot\": \"a\"}}";
        assertThat(LogMappings.complete(own, mapping, file("Zeit;oben;unten;a;b\n" + rows(""))))
                .isEqualTo(own);
    }

    @Test
    void aUnitThatIsNotKnownIsNeitherReplacedByARememberedOneNorGuessed() throws IOException {
        String log = "Zeit;oben;unten;a;b\ns;C;C;kcal/m2h;kcal/m2h\n" + rows("");
        LogMapping mapping = new LogMapping(Map.of("q", "a"), Map.of("q", "W/m2"), Map.of());
        assertThat(LogMappings.complete("{}", mapping, file(log))).doesNotContain("W/m2");
        assertThat(propose(new ConductivityLogFormat(), log).get(3))
                .extracting(ProposedColumn::unit, ProposedColumn::unitInFile)
                .containsExactly(null, "kcal/m2h");
    }

    @Test
    void aLogWithTheRememberedHeadersIsRefusedIfItHasOtherColumnsOrSpeaksOfOtherUnits() throws IOException {
        String head = "Zeit;oben;unten;a;b\n";
        String layout = new ColumnProposer(new ConductivityLogFormat().columnRoles(), false)
                .layout(file("Unit: A-17\n" + head + rows("")), TableOptions.from(Setting.ofFlags(Map.of())));
        LogMapping mapping = new LogMapping(Map.of("t_hot", "oben"), Map.of("t_hot", "C"), Map.of("layout", layout));
        assertThat(LogMappings.complete("{}", mapping, file("Unit: A-18\n" + head + rows(""))))
                .isEqualTo("{\"column\":{\"t_hot\":\"oben\"},\"unit\":{\"t_hot\":\"C\"}}");
        for (String changed : List.of(
                "Temperature unit: °F\n" + head + rows(""),
                "t_hot [C];" + head + rows("21;"),
                head + "s;Grad;Grad;W/m2;W/m2\n" + rows(""))) {
            assertThatThrownBy(() -> LogMappings.complete("{}", mapping, file(changed)))
                    .hasMessageContaining("choose them again");
        }
    }

    private List<ProposedColumn> propose(FileFormat format, String text) throws IOException {
        return new ColumnProposer(format.columnRoles(), false)
                .propose(file(text), TableOptions.from(Setting.ofFlags(Map.of())), Map.of());
    }

    private TextFile file(String text) throws IOException {
        return TextFile.whole(Files.writeString(Files.createTempFile(folder, "log", ".csv"), text));
    }

    private static String rows(String before) {
        return IntStream.range(0, 60)
                .mapToObj(i -> before.formatted(i)
                        + String.format(
                                Locale.GERMANY,
                                "%d;%.2f;%.2f;%.8f;%.8f\n",
                                60 * i,
                                20 + i % 2 * 0.01,
                                i % 3 * 0.01,
                                15 - 14 * Math.exp(-i / 4.0),
                                15 + 90 * Math.exp(-i / 4.0)))
                .collect(Collectors.joining());
    }
}
