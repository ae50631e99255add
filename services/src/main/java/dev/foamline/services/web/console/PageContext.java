package dev.foamline.services.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.conductivity.LogSettings;
import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Purpose;
import dev.foamline.services.alerting.AlertQueries;
import dev.foamline.services.health.HealthProblem;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.process.IndexedSignals;
import dev.foamline.services.readmodel.views.AgentHealth;
import dev.foamline.services.readmodel.views.InstrumentHealth;
import dev.foamline.services.readmodel.views.LineStatus;
import dev.foamline.services.readmodel.views.PlantCounts;
import dev.foamline.services.readmodel.views.ResultListing;
import dev.foamline.services.readmodel.views.SetupStep;
import dev.foamline.services.readmodel.views.TimeFormatter;
import dev.foamline.services.units.DisplayUnits;
import dev.foamline.services.web.access.RequestUser;
import dev.foamline.services.web.access.UserRole;
import dev.foamline.services.web.http.WebServices;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What every template may ask: who is looking, at what, and how to write times and links. */
public record PageContext(
        WebServices services,
        RequestUser caller,
        String path,
        Map<String, List<String>> parameters,
        DisplayUnits units,
        PlantCounts counts,
        List<HealthProblem> problems,
        List<String> warnings) {

    public ResultIndex index() {
        return services.index();
    }

    public PlantHistory plant() {
        return services.plant();
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    public static String link(String route, String id) {
        return "/" + route + "/" + encode(id);
    }

    /** From names and values in turn. A null value is left out. */
    public static String address(String path, @Nullable String... pairs) {
        return path
                + IntStream.range(0, pairs.length / 2)
                        .filter(i -> pairs[2 * i + 1] != null)
                        .mapToObj(i -> pairs[2 * i] + "=" + encode(requireNonNull(pairs[2 * i + 1])))
                        .collect(Collectors.joining("&", "?", ""))
                        .replaceFirst("^\\?$", "");
    }

    public static String word(Enum<?> symbol) {
        return RecordJson.symbol(symbol).replace('-', ' ');
    }

    public static String title(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    public static String count(long number, String noun) {
        return number(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** A probability, which is never shown as certain. */
    public static String chance(double probability) {
        return probability < 0.01
                ? "under 1 %"
                : probability > 0.99 ? "over 99 %" : Math.round(100 * probability) + " %";
    }

    public static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number).replace(',', '\u202F');
    }

    public static String joined(@Nullable String... parts) {
        return Stream.of(parts).filter(Objects::nonNull).collect(Collectors.joining(" · "));
    }

    public boolean mayOperate() {
        return caller.may(UserRole.OPERATOR);
    }

    public boolean mayEngineer() {
        return caller.may(UserRole.ENGINEER);
    }

    public boolean mayAdminister() {
        return caller.may(UserRole.ADMIN);
    }

    public String time(@Nullable Instant time) {
        return time == null ? Display.NONE : TimeFormatter.minute(time, plant().zone());
    }

    public String exactTime(Instant time) {
        return TimeFormatter.second(time, plant().zone());
    }

    public String ago(@Nullable Instant time) {
        return time == null
                ? "never"
                : TimeFormatter.span(Duration.between(time, Instant.now()).abs()) + " ago";
    }

    public String given(String name) {
        return parameters.getOrDefault(name, List.of()).stream().findFirst().orElse("");
    }

    /** This page's filters on another path, from a position or from the start. */
    public String withFilters(String other, IndexQuery.@Nullable Position after) {
        return address(
                other,
                Stream.concat(
                                parameters.keySet().stream()
                                        .filter(name -> !name.equals("after")
                                                && !given(name).isEmpty())
                                        .flatMap(name -> Stream.of(name, given(name))),
                                Stream.ofNullable(after).flatMap(position -> Stream.of("after", position.encode())))
                        .toArray(String[]::new));
    }

    /** The filters in this page's address that have a value. */
    public Map<String, String> filters() {
        Map<String, String> filters = new LinkedHashMap<>();
        parameters.keySet().stream()
                .filter(name -> !name.equals("after")
                        && !name.equals("limit")
                        && !given(name).isEmpty())
                .forEach(name -> filters.put(name, given(name)));
        return filters;
    }

    /** The address of an export, a report or a plot, in this page's units. */
    public String inUnits(String address) {
        return units.isUs() ? address + (address.contains("?") ? "&" : "?") + "units=us" : address;
    }

    /** One of Foamline's own sentences, with a capital, and in this page's units. {@code names} in it stay as they are. */
    public String say(@Nullable String sentence, @Nullable String... names) {
        return title(units.text(sentence, names));
    }

    /** A quantity with its unit. */
    public String show(@Nullable Double si, DoubleFunction<String> format) {
        return units.text(Display.cell(si, format));
    }

    /** Without its unit. */
    public String conductivity(@Nullable Double si) {
        return Display.cell(si, value -> units.number(Property.of(Property.CONDUCTIVITY, null), value));
    }

    /** Where a saved form leads: to the checklist while a new plant has needed steps left. */
    public String afterSaving(String usual) {
        return SetupStep.areNeededOnesDone(services.setupSteps()) ? usual : "/setup";
    }

    /** Empty if the plant lists none. */
    public List<String> shifts() {
        return plant().site().getShifts().isEmpty()
                ? List.of()
                : plant().shifts().names();
    }

    public String alertName(String id) {
        return index().get(IndexedTopic.ALERTS, id)
                .map(alert -> word(alert.getCause()) + ": " + alert.getSubject())
                .orElse(id);
    }

    /** Whether an agent reads the instrument itself, and so can be told of its tests. */
    public boolean isRig(String instrument) {
        return AgentHealth.instruments(index(), Instant.now()).containsKey(instrument);
    }

    public List<String> rules() {
        return LogSettings.RULES;
    }

    public List<Alert> alertsOn(String instrument) {
        return AlertQueries.active(index(), IndexQuery.ALL.where(IndexField.INSTRUMENT, instrument))
                .limit(10)
                .toList();
    }

    /** Whether a line has sent signals or material lots. */
    public boolean hasSignals(@Nullable String line) {
        return line != null && IndexedSignals.lines(index()).contains(line);
    }

    public List<String> lines() {
        return LineStatus.ids(index(), plant());
    }

    public List<String> products() {
        return Stream.concat(
                        plant().products().stream(), index().values(IndexedTopic.VERDICTS, IndexField.PRODUCT).stream())
                .distinct()
                .toList();
    }

    public List<String> instruments() {
        return InstrumentHealth.all(index(), plant()).stream()
                .map(InstrumentHealth::id)
                .toList();
    }

    /** Those that can be typed in, the plant's own first. */
    public List<Property> properties() {
        return Stream.concat(
                        plant().limitedProperties().values().stream(),
                        Property.builtIn().stream().map(id -> Property.of(id, null)))
                .filter(property -> !property.id().equals(Property.FORECAST_SHRINKAGE))
                .distinct()
                .toList();
    }

    /** The conductivity that a test must stay under, if its panel has such a limit. */
    public @Nullable Double limitOn(ConductivityResult test) {
        return Optional.ofNullable(test.getTest().getPanel())
                .filter(panel -> test.getTest().getPurpose() == Purpose.QC)
                .flatMap(panel -> index().get(IndexedTopic.VERDICTS, panel))
                .stream()
                .flatMap(verdict -> verdict.getChecks().stream())
                .map(Check::getLimit)
                .filter(limit -> limit.getProperty().equals(Property.CONDUCTIVITY))
                .findFirst()
                .map(Limit::getMax)
                .orElse(null);
    }

    public static <E extends Enum<E>> List<String> symbols(Class<E> type) {
        return ResultListing.known(type).stream().map(RecordJson::symbol).toList();
    }
}
