package dev.foamline.services.plantfile;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.schemas.Instrument;
import dev.foamline.schemas.LineSignals;
import dev.foamline.schemas.Shift;
import dev.foamline.schemas.Site;
import dev.foamline.schemas.UnitSystem;
import dev.foamline.services.plant.PlantIds;
import dev.foamline.services.plant.ShiftCalendar;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the plant's zone, units, lines, shifts and codes. */
public final class SiteReader {
    public static final List<String> KEYS = List.of("zone", "units", "lines", "shifts", "cause-codes", "action-codes");

    private static final int MAX_SHIFTS = 50;
    private static final int MAX_CODES = 100;
    private static final Pattern CLOCK = Pattern.compile("([01]?\\d|2[0-3]|24(?=:00)):([0-5]\\d)");

    private SiteReader() {}

    /** {@code site}, with each of the {@link #KEYS} that is given in place of its own. */
    public static Site apply(Setting given, Site site) {
        Site.Builder next = Site.newBuilder(site);
        given.get("zone")
                .ifPresent(zone -> next.setZone(TableOptions.zone(given).getId()));
        given.get("units").ifPresent(units -> next.setUnits(units.choice(EnumSet.of(UnitSystem.SI, UnitSystem.US))));
        given.get("lines").ifPresent(lines -> setLines(lines, next));
        given.get("shifts").ifPresent(shifts -> next.setShifts(shifts(shifts)));
        given.get("cause-codes").ifPresent(codes -> next.setCauseCodes(codes(codes)));
        given.get("action-codes").ifPresent(codes -> next.setActionCodes(codes(codes)));
        return next.build();
    }

    private static void setLines(Setting given, Site.Builder site) {
        Map<String, Setting> lines = PlantIds.byId(given.items());
        List<String> unannounced = new ArrayList<>();
        List<LineSignals> signals = new ArrayList<>();
        lines.forEach((id, line) -> {
            line.allowOnly(Stream.concat(Stream.of("id", "announces"), LineSignalsReader.KEYS.stream())
                    .toList());
            // A form that lists only the lines leaves their signals as they are.
            if (LineSignalsReader.KEYS.stream().anyMatch(key -> line.get(key).isPresent())) {
                LineSignalsReader.read(id, line).ifPresent(signals::add);
            } else {
                site.getLineSignals().stream()
                        .filter(known -> known.getLine().equals(id))
                        .forEach(signals::add);
            }
            if (!line.get("announces").map(Setting::yesOrNo).orElse(true)) {
                unannounced.add(id);
            }
        });
        for (Instrument instrument : site.getInstruments()) {
            if (instrument.getLine() != null && !lines.containsKey(instrument.getLine())) {
                throw given.problem("instrument " + instrument.getId() + " serves " + instrument.getLine()
                        + "; give it another line first");
            }
        }
        site.setLines(List.copyOf(lines.keySet()))
                .setUnannouncedLines(unannounced)
                .setLineSignals(signals);
    }

    private static List<Shift> shifts(Setting given) {
        if (given.items().size() > MAX_SHIFTS) {
            throw given.problem("list at most " + MAX_SHIFTS);
        }
        List<Shift> shifts = given.items().stream().map(SiteReader::shift).toList();
        try {
            ShiftCalendar.check(shifts);
        } catch (IllegalArgumentException e) {
            throw given.problem(String.valueOf(e.getMessage()));
        }
        return shifts;
    }

    private static Shift shift(Setting shift) {
        shift.allowOnly("id", "from", "until", "days");
        List<Integer> days = shift.list("days").stream()
                .map(SiteReader::day)
                .distinct()
                .sorted()
                .toList();
        if (days.isEmpty() && shift.get("days").isPresent()) {
            throw shift.require("days").problem("a shift needs at least one day");
        }
        return new Shift(
                shift.require("id").id(),
                minutes(shift.require("from")),
                minutes(shift.require("until")),
                days.size() == DayOfWeek.values().length ? List.of() : days);
    }

    private static int day(Setting day) {
        String name = day.text().toUpperCase(Locale.ROOT);
        return Stream.of(DayOfWeek.values())
                .filter(known -> name.length() >= 3 && known.name().startsWith(name))
                .findFirst()
                .orElseThrow(() -> day.problem("expected a day such as mon, tue, wed, thu, fri, sat or sun"))
                .getValue();
    }

    private static int minutes(Setting time) {
        Matcher clock = CLOCK.matcher(time.text());
        if (!clock.matches()) {
            throw time.problem(BadInputException.quote(time.text()) + " is not a time of day such as 06:00");
        }
        return 60 * (Integer.parseInt(clock.group(1)) % 24) + Integer.parseInt(clock.group(2));
    }

    private static List<String> codes(Setting given) {
        List<String> codes = given.items().stream().map(Setting::id).distinct().toList();
        if (codes.size() > MAX_CODES) {
            throw given.problem("list at most " + MAX_CODES);
        }
        return codes;
    }
}
