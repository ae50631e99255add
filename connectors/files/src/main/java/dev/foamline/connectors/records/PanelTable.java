package dev.foamline.connectors.records;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.connectors.specimen.FileHeader;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.table.TableReader;
import dev.foamline.connectors.table.TableRow;
import dev.foamline.connectors.table.TimeColumn;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.DecimalMark;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The panels that lines made. It is read once to check it, and again to send it, so its size costs no memory. */
public final class PanelTable {
    static final List<ColumnRole> ROLES = List.of(
            ColumnRole.text("panel", "Panel"),
            ColumnRole.text("line", "Line"),
            ColumnRole.text("product", "Product"),
            ColumnRole.text("lot", "Lot"),
            ColumnRole.text("time", "Time of making"),
            ColumnRole.DATE);

    private static final SettingSpec<Boolean> CORRECT = SettingSpec.of(
                    "correct",
                    "",
                    "The lines or times that were given for these panels before were wrong. Their results move with them.",
                    Setting::yesOrNo)
            .withShape(SettingSpec.Shape.SWITCH);

    static final List<SettingSpec<?>> SETTINGS =
            SettingSpec.concat(IdColumn.PRODUCTION_SETTINGS, List.of(CORRECT), TableOptions.SETTINGS);

    public static final int MAX_ROWS = 1_000_000;

    /** What a whole table holds. The sets stop growing at 100. */
    public record Summary(int panels, Set<String> lines, Set<String> products, List<String> warnings) {}

    private record Listed(TableRow row, PanelEvent event) {
        PanelProduced made() {
            return requireNonNull(event.getProduced());
        }
    }

    private final TextFile file;
    private final Setting settings;

    public PanelTable(TextFile file, Setting settings) {
        this.file = file;
        this.settings = settings;
    }

    /** Throws {@link BadInputException} for the first row that cannot be used. */
    public Summary check() {
        return check(event -> {});
    }

    /** Likewise, and shows each panel to {@code visitor} on the way. */
    public Summary check(Consumer<PanelEvent> visitor) {
        IntStream.Builder hashes = IntStream.builder();
        int count = 0;
        Set<String> lines = new TreeSet<>();
        Set<String> products = new TreeSet<>();
        boolean clockTimes = false;
        ZoneId zone = TableOptions.zone(settings);
        for (Iterator<Listed> rows = rows().iterator(); rows.hasNext(); ) {
            Listed listed = rows.next();
            if (count == MAX_ROWS) {
                throw file.problem(listed.row.line(), "a table may have at most " + MAX_ROWS + " panels; split it");
            }
            hashes.add(listed.event.getPanel().hashCode());
            visitor.accept(listed.event);
            count++;
            clockTimes = clockTimes
                    || !LocalTime.ofInstant(listed.made().getMadeAt(), zone).equals(LocalTime.MIDNIGHT);
            if (lines.size() + products.size() < 100) {
                lines.add(listed.made().getLine());
                products.add(listed.made().getProduct());
            }
        }
        if (count == 0) {
            throw file.problem("there are no panels");
        }
        refuseContradictions(hashes.build().sorted().toArray());
        return new Summary(
                count,
                lines,
                products,
                clockTimes || count == 1
                        ? List.of()
                        : List.of(
                                "the table has no times of day, so a day's panels are taken to be made in the order of their ids"));
    }

    public Stream<PanelEvent> events() {
        return rows().map(Listed::event);
    }

    /** Only ids whose hashes repeat need a closer look. */
    private void refuseContradictions(int[] hashes) {
        int[] repeated = IntStream.range(1, hashes.length)
                .filter(i -> hashes[i] == hashes[i - 1])
                .map(i -> hashes[i])
                .toArray();
        if (repeated.length == 0) {
            return;
        }
        Map<String, Integer> seen = new HashMap<>();
        rows().filter(listed ->
                        Arrays.binarySearch(repeated, listed.event.getPanel().hashCode()) >= 0)
                .forEach(listed -> {
                    Integer earlier = seen.put(
                            listed.event.getPanel(), listed.made().toString().hashCode());
                    if (earlier != null && earlier != listed.made().toString().hashCode()) {
                        throw file.problem(
                                listed.row.line(),
                                "panel " + BadInputException.quote(listed.event.getPanel())
                                        + " is listed earlier with other details");
                    }
                });
    }

    private Stream<Listed> rows() {
        TableOptions options = TableOptions.from(settings);
        // Nothing here is a number, so ids such as 1,200 raise no question.
        TableReader table = TableReader.ofRecords(file, options.withDecimal(DecimalMark.POINT), IdColumn.PANEL);
        table.expectRoles(ColumnRole.ids(ROLES));
        IdColumn panel = IdColumn.of(table, settings, "panel").required();
        IdColumn line = IdColumn.of(table, settings, "line").required();
        IdColumn product = IdColumn.of(table, settings, "product").required();
        IdColumn lot = IdColumn.of(table, settings, "lot");
        TimeColumn time = TimeColumn.of(table, "made", "made at", "produced", "produced at")
                .orElseThrow(() -> table.missing("time"));
        boolean correction = CORRECT.read(settings).orElse(false);
        boolean simulated = new FileHeader(file, table.preamble()).simulated();
        return Stream.generate(() -> Optional.ofNullable(table.next()))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .filter(row -> !IdColumn.isSummary(row, Optional.of(time)))
                .map(row -> new Listed(
                        row,
                        new PanelEvent(
                                panel.requireIn(row),
                                new PanelProduced(
                                        line.requireIn(row),
                                        product.requireIn(row),
                                        time.instant(row),
                                        simulated,
                                        lot.in(row)),
                                correction)));
    }
}
