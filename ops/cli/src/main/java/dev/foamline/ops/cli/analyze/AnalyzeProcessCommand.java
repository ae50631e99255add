package dev.foamline.ops.cli.analyze;

import dev.foamline.connectors.commandline.CommandFlags;
import dev.foamline.connectors.process.ProcessTable;
import dev.foamline.connectors.process.SignalColumn;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.connectors.table.TableColumn;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.physics.process.ProcessAnalysis;
import dev.foamline.physics.process.SignalTiming;
import dev.foamline.physics.units.Dimension;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plantfile.SignalLags;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;

@Command(
        name = "process",
        description = {
            "Predict a property for every row of a table of a line's signals, from what was known at that row's time. Numbers are in the file's own unit.",
            "The table has a time column. Every other column is a signal: a number, or text such as a lot. The target is blank except where a sample was made."
        },
        footer = "  foamline analyze process examples/process.csv --target conductivity --delay 3h --upper 23")
public final class AnalyzeProcessCommand extends FileCommand {
    private static final int MAX_DELAY_DAYS = 365;

    private static final SettingSpec<String> TARGET =
            SettingSpec.text("target", "COLUMN", "The column of the property to predict.");
    private static final SettingSpec<Double> DELAY = SettingSpec.quantity(
            "delay",
            Dimension.TIME,
            0,
            MAX_DELAY_DAYS * 86_400,
            "How long after its row a sample's result is known. Default: at once.");
    private static final SettingSpec<Integer> MAX_LAG = SettingSpec.of(
            "max-lag",
            "TIME",
            "The longest time after which a signal may act, at most 12 h. Default: 1 h.",
            SignalLags::minutes);
    private static final SettingSpec<Map<String, Setting>> LAG = SettingSpec.of(
                    "lag",
                    "SIGNAL=TIME",
                    "The lag of a signal, if it is known. The others are searched for.",
                    Setting::entries)
            .withShape(SettingSpec.Shape.MAP);
    private static final SettingSpec<Map<String, Setting>> DISTANCE = SettingSpec.of(
                    "distance",
                    "SIGNAL=LENGTH",
                    "How far before the saw a signal acts, in place of its lag. It needs --speed.",
                    Setting::entries)
            .withShape(SettingSpec.Shape.MAP);
    private static final SettingSpec<String> SPEED = SettingSpec.text(
            "speed", "COLUMN", "The column of the line's speed. With no unit in its header, it is in m/min.");
    private static final SettingSpec<Double> LOWER =
            bound("lower", "The specification's lower limit. Rows that are predicted to fail are then listed.");
    private static final SettingSpec<Double> UPPER = bound("upper", "The specification's upper limit.");

    @Override
    public List<SettingSpec<?>> settings() {
        return SettingSpec.concat(
                List.of(TARGET, DELAY, MAX_LAG, LAG, DISTANCE, SPEED, LOWER, UPPER), ProcessTable.SETTINGS);
    }

    @Override
    public void run() {
        Setting flags = CommandFlags.of(command);
        Duration delay = Duration.ofMillis(Math.round(1000 * DELAY.read(flags).orElse(0.0)));
        Double lower = LOWER.read(flags).orElse(null);
        Double upper = UPPER.read(flags).orElse(null);
        if (lower != null && upper != null && lower >= upper) {
            throw flags.require("lower").problem("it must be below --upper");
        }
        ProcessTable table = new ProcessTable(text(), flags);
        TableColumn target = table.take(flags.require(TARGET.name()), "target");
        if (table.columns().isEmpty()) {
            throw table.reader().headerProblem("there is no signal besides the time and the target");
        }
        SignalTiming timing = timing(flags, table);
        ProcessFile read = new ProcessFile(table, target, delay);
        ProcessReport report =
                new ProcessReport(read, new ProcessAnalysis(read.samples, read.signals, timing), lower, upper);
        plot.draw(() -> List.of(report.plot(text().baseName(), target.header())));
        show(report.json(target).set("warnings", RecordJson.of(table.warnings())), () -> {
            report.print(terminal, target);
            terminal.warnings(table.warnings());
        });
    }

    private static SignalTiming timing(Setting flags, ProcessTable table) {
        SignalColumn speed = flags.get(SPEED.name())
                .map(given -> table.signal(given.text(), given))
                .orElse(null);
        Map<String, Integer> lags = new TreeMap<>();
        Map<String, Double> distances = new TreeMap<>();
        LAG.read(flags)
                .orElse(Map.of())
                .forEach((name, lag) -> lags.put(table.signal(name, lag).name(), SignalLags.minutes(lag)));
        DISTANCE.read(flags).orElse(Map.of()).forEach((name, distance) -> {
            if (speed == null) {
                throw distance.problem("a distance needs --speed");
            }
            double metresPerMinute = flags.require(SPEED.name()).as(any -> SignalLags.metresPerMinute(speed.unit()));
            distances.put(table.signal(name, distance).name(), SignalLags.metres(distance) / metresPerMinute);
        });
        try {
            return new SignalTiming(
                    MAX_LAG.read(flags).orElse(SignalTiming.DEFAULT_MAX_LAG),
                    lags,
                    distances,
                    speed == null ? null : speed.name());
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--lag, --distance: " + e.getMessage());
        }
    }

    private static SettingSpec<Double> bound(String name, String description) {
        return SettingSpec.of(name, "VALUE", description, value -> value.quantity(Dimension.COUNT));
    }
}
