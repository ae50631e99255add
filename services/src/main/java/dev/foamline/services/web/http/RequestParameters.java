package dev.foamline.services.web.http;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.schemas.UnitSystem;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.plant.ShiftCalendar;
import dev.foamline.services.readmodel.views.ResultListing;
import dev.foamline.services.units.DisplayUnits;
import io.javalin.http.Context;
import java.time.Instant;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the parameters that several routes and pages share. */
public final class RequestParameters {
    public static final String UNITS = "units";

    private RequestParameters() {}

    /** Those that are not empty. Any other than {@code allowed} is refused. */
    public static Setting of(Context request, String... allowed) {
        return ResultListing.settings(request.queryParamMap(), List.of(allowed));
    }

    /** SI unless the address asks for US units, so that a program gets the same whatever people have chosen. */
    public static DisplayUnits units(Context request, PlantHistory plant) {
        return plant.units(Optional.ofNullable(request.queryParam(UNITS))
                .filter(text -> !text.isEmpty())
                .map(text -> Setting.ofParameters(Map.of(UNITS, text))
                        .require(UNITS)
                        .choice(ResultListing.known(UnitSystem.class)))
                .orElse(UnitSystem.SI));
    }

    public static Map<String, List<String>> withoutUnits(Context request) {
        Map<String, List<String>> others = new LinkedHashMap<>(request.queryParamMap());
        others.remove(UNITS);
        return others;
    }

    /** The shift that is worked at the time {@code at}, or else the last before it. With a date alone or a {@code day}, the first that begins on it. */
    public static ShiftCalendar.Period shift(Setting given, PlantHistory plant) {
        ShiftCalendar shifts = plant.shifts();
        Optional<Setting> asked = given.get("day").or(() -> given.get("at"));
        Instant time = asked.map(at -> at.instant(plant.zone())).orElseGet(Instant::now);
        if (asked.filter(at -> !at.text().contains(":")).isEmpty()) {
            return shifts.atOrBefore(time);
        }
        ShiftCalendar.Period first = shifts.atOrAfter(time);
        return first.from().isBefore(time) ? shifts.atOrAfter(first.until()) : first;
    }

    public static YearMonth month(Setting given) {
        if (!given.text().matches("\\d{4}-(0[1-9]|1[0-2])")) {
            throw given.problem(BadInputException.quote(given.text()) + " is not a month such as 2026-03");
        }
        return YearMonth.parse(given.text());
    }
}
