package dev.foamline.services.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.conductivity.CalibrationFile;
import dev.foamline.connectors.conductivity.LogMappings;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.schemas.ChangedValue;
import dev.foamline.schemas.Instrument;
import dev.foamline.schemas.LogMapping;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Site;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantDefinition;
import dev.foamline.services.plant.PlantRecorder;
import dev.foamline.services.plantfile.PlantFileReader;
import dev.foamline.services.plantfile.PlantFileWriter;
import dev.foamline.services.plantfile.SiteReader;
import dev.foamline.services.web.access.UserRole;
import dev.foamline.services.web.http.RouteTable;
import io.javalin.http.ConflictResponse;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Changes the plant's settings. Each body has the keys and the units of the plant file, and is checked as that is. */
record SettingsRoutes(PlantRecorder recorder) {
    /** Leaves room for the rest of an event. */
    private static final int MAX_SETTINGS_BYTES = 400 << 10;

    void addTo(RouteTable routes) {
        routes.get(
                "/api/plant/export",
                request -> request.contentType("application/yaml; charset=utf-8")
                        .header("Content-Disposition", "attachment; filename=plant.yaml")
                        .result(PlantFileWriter.yaml(recorder.history(), Instant.now())
                                .getBytes(UTF_8)));
        route(routes, "site", UserRole.ADMIN, SiteReader.KEYS, this::site);
        route(routes, "products", UserRole.ADMIN, List.of("product"), this::product);
        route(routes, "instruments", UserRole.ADMIN, List.of("instrument", "remove"), this::instrument);
        route(routes, "calibrations", UserRole.ADMIN, List.of("instrument", "calibration"), this::calibration);
        route(routes, "log-mappings", UserRole.OPERATOR, List.of("instrument", "log"), this::logMapping);
    }

    private void route(
            RouteTable routes,
            String name,
            UserRole role,
            List<String> keys,
            BiFunction<Setting, PlantRecorder.Author, List<ChangedValue>> change) {
        routes.post("/api/plant/" + name, role, request -> {
            Setting body = OperatorActions.body(
                    request, Stream.concat(keys.stream(), Stream.of("version")).toList());
            OperatorEvent.Builder who = OperatorActions.of(request, body, false).get();
            // So that nothing comes between the check of the version and the change.
            synchronized (recorder) {
                List<ChangedValue> changes = change.apply(
                        body,
                        new PlantRecorder.Author(
                                who.getBy(), who.getReason(), who.getAt().truncatedTo(ChronoUnit.MILLIS)));
                return RecordJson.object().set("changes", RecordJson.of(changes));
            }
        });
    }

    private List<ChangedValue> site(Setting body, PlantRecorder.Author author) {
        return editSite(body, author, site -> SiteReader.apply(body, site));
    }

    private List<ChangedValue> product(Setting body, PlantRecorder.Author author) {
        Setting given = body.require("product");
        given.allowOnly("id", "thickness", "limits", "sampling", "from");
        PlantDefinition.Product product =
                PlantFileReader.product(given, recorder.history().zone(), SettingsRoutes::noFile);
        requireVersion(body, recorder.history().latestVersion(product.id()), "product " + product.id());
        requireSize(given, product.limits());
        requireNominalWithinLimit(given, product);
        return recorder.editProduct(product, author);
    }

    /** Its mapping stays unless the request gives one. */
    private List<ChangedValue> instrument(Setting body, PlantRecorder.Author author) {
        Setting given = body.require("instrument");
        given.allowOnly("id", "line", "calibration-notice", "silent-after", "check-every", "log");
        Instrument read =
                PlantFileReader.instrument(given, recorder.history().site().getLines());
        if (body.get("remove").map(Setting::yesOrNo).orElse(false)) {
            known(given.require("id"));
            return editSite(
                    body,
                    author,
                    site -> Site.newBuilder(site)
                            .setInstruments(site.getInstruments().stream()
                                    .filter(each -> !each.getId().equals(read.getId()))
                                    .toList())
                            .build());
        }
        return editInstrument(
                body,
                author,
                read.getId(),
                old -> Instrument.newBuilder(read).setLog(read.getLog() != null ? read.getLog() : old.getLog()));
    }

    private List<ChangedValue> calibration(Setting body, PlantRecorder.Author author) {
        return recorder.editCalibration(
                known(body.require("instrument")).getId(),
                CalibrationFile.read(
                        body.require("calibration"), recorder.history().zone()),
                author);
    }

    /** With no {@code log}, the instrument's mapping is forgotten. */
    private List<ChangedValue> logMapping(Setting body, PlantRecorder.Author author) {
        LogMapping mapping = body.get("log").map(LogMappings::read).orElse(null);
        Setting id = body.require("instrument");
        return editInstrument(
                body,
                author,
                mapping == null ? known(id).getId() : id.id(),
                old -> Instrument.newBuilder(old).setLog(mapping));
    }

    /** Adds it if it is not there. */
    private List<ChangedValue> editInstrument(
            Setting body, PlantRecorder.Author author, String id, Function<Instrument, Instrument.Builder> edit) {
        return editSite(body, author, site -> {
            Map<String, Instrument> all = new LinkedHashMap<>();
            site.getInstruments().forEach(each -> all.put(each.getId(), each));
            all.put(
                    id,
                    edit.apply(all.getOrDefault(
                                    id, Instrument.newBuilder().setId(id).build()))
                            .build());
            return Site.newBuilder(site)
                    .setInstruments(List.copyOf(all.values()))
                    .build();
        });
    }

    private List<ChangedValue> editSite(Setting body, PlantRecorder.Author author, UnaryOperator<Site> edit) {
        return recorder.editSite(
                site -> {
                    requireVersion(body, site.getVersion(), "the plant's settings");
                    Site edited = edit.apply(site);
                    requireSize(body, edited);
                    return edited;
                },
                author);
    }

    private Instrument known(Setting id) {
        return recorder.history()
                .instrument(id.id())
                .orElseThrow(() -> id.problem("the plant has no instrument " + BadInputException.quote(id.id())));
    }

    /** A form that was opened before another change must not undo that change. */
    private static void requireVersion(Setting body, int latest, String what) {
        body.get("version")
                .map(seen -> seen.wholeNumber(0, 999_999_999))
                .filter(seen -> seen != latest)
                .ifPresent(seen -> {
                    throw new ConflictResponse(
                            seen == 0 && what.startsWith("product")
                                    ? "there is already a " + what + "; open that one to change it"
                                    : "someone has changed " + what
                                            + " since you opened this page, so nothing was saved; open it again");
                });
    }

    private static void requireSize(Setting place, Object settings) {
        if (RecordJson.value(settings).toString().getBytes(UTF_8).length > MAX_SETTINGS_BYTES) {
            throw place.problem("these settings would take over " + (MAX_SETTINGS_BYTES >> 10) + " KiB");
        }
    }

    private static Setting noFile(Setting setting) {
        if (setting.isText()) {
            throw setting.problem("the server opens no files; give the values here");
        }
        return setting;
    }

    /** A copy of a product has the bounds of the original's thickness. */
    private static void requireNominalWithinLimit(Setting given, PlantDefinition.Product product) {
        Double nominal = product.thickness();
        if (nominal != null
                && product.limits().stream()
                        .anyMatch(limit -> limit.getProperty().equals("thickness")
                                && (nominal < requireNonNullElse(limit.getMin(), nominal)
                                        || nominal > requireNonNullElse(limit.getMax(), nominal)))) {
            throw given.require("thickness")
                    .problem("it lies outside the product's own limit on thickness; change that too");
        }
    }
}
