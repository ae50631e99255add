package dev.foamline.services.console;

import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.AlertState;
import dev.foamline.services.alerting.Alerts;
import dev.foamline.services.index.Facet;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.Query;
import dev.foamline.services.index.View;
import dev.foamline.services.json.Json;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** The alerts of one line and cause that are not over. {@code line} is empty for those that have none. */
public record AlertGroup(String line, AlertCause cause, long open, long size, List<Alert> newest) {
    private static final int SHOWN = 4;

    /** Those with open alerts first. */
    static List<AlertGroup> active(Index index) {
        return Alerts.ACTIVE.stream()
                .flatMap(state -> index.groups(View.ALERTS, Query.ALL.where(Facet.STATE, state)).stream())
                .map(group -> Map.entry(group.get(Facet.LINE), AlertCause.valueOf(group.get(Facet.KIND))))
                .distinct()
                .map(name -> of(index, name.getKey(), name.getValue()))
                .sorted(Comparator.comparing((AlertGroup group) -> group.open == 0)
                        .thenComparing(AlertGroup::cause)
                        .thenComparing(AlertGroup::line))
                .toList();
    }

    public String title() {
        return Page.title(Page.word(cause)) + (line.isEmpty() ? "" : " on " + line);
    }

    /** What names it to the API. */
    public String body() {
        return Json.object().put("line", line).put("cause", Json.symbol(cause)).toString();
    }

    private static AlertGroup of(Index index, String line, AlertCause cause) {
        Query own = Query.ALL.where(Facet.LINE, line).where(Facet.KIND, cause).limit(SHOWN);
        ToLongFunction<AlertState> count = state -> index.count(View.ALERTS, own.where(Facet.STATE, state));
        return new AlertGroup(
                line,
                cause,
                count.applyAsLong(AlertState.OPEN),
                Alerts.ACTIVE.stream().mapToLong(count).sum(),
                Alerts.active(index, own).limit(SHOWN).toList());
    }
}
