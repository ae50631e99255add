package dev.foamline.services.web.console;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Calibration;
import dev.foamline.schemas.Instrument;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.services.web.http.RequestParameters;
import dev.foamline.services.web.http.WebServices;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.Map;
import java.util.Optional;

/** Reads what the forms for the plant's settings begin with. An address with no id gives the form for a new one. */
record SettingsPageModels(WebServices services) {
    /** {@code like} names a product whose limits a new one starts from. */
    Map<String, Object> product(Context request, PageContext page) {
        Setting given = RequestParameters.of(request, "id", "like");
        Optional<ProductVersion> known = given.get("id")
                .or(() -> given.get("like"))
                .map(id -> services.plant()
                        .current(id.text())
                        .orElseThrow(() ->
                                new NotFoundResponse("there is no product " + BadInputException.quote(id.text()))));
        return Map.of(
                "form",
                SettingsForms.product(known.orElse(null), given.get("id").isEmpty(), page));
    }

    Map<String, Object> newLimit(Context request, PageContext page) {
        Setting given = RequestParameters.of(request, "property", "name", "unit");
        String name = given.get("property")
                .or(() -> given.get("name"))
                .map(Setting::text)
                .orElseThrow(() -> new BadInputException("give the new property a name"));
        String id = Property.idOf(name);
        try {
            Property property = Optional.ofNullable(
                            services.plant().limitedProperties().get(id))
                    .orElseGet(() ->
                            Property.of(id, given.get("unit").map(Setting::text).orElse(null)));
            return Map.of("form", LimitForm.ofNew(property, page.units()));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }

    Map<String, Object> instrument(Context request, PageContext page) {
        Optional<Instrument> known =
                RequestParameters.of(request, "id").get("id").map(this::instrument);
        return Map.of("known", known, "fields", SettingsForms.instrument(known.orElse(null), page));
    }

    Map<String, Object> calibration(Context request, PageContext page) {
        Setting given = RequestParameters.of(request, "instrument", "id");
        String instrument = instrument(given.require("instrument")).getId();
        Optional<Calibration> known = given.get("id")
                .map(id -> services.plant().calibrations(instrument).stream()
                        .filter(calibration -> calibration.getId().equals(id.text()))
                        .findFirst()
                        .orElseThrow(() ->
                                new NotFoundResponse("there is no calibration " + BadInputException.quote(id.text()))));
        return Map.of("form", SettingsForms.calibration(instrument, known.orElse(null), page));
    }

    private Instrument instrument(Setting id) {
        return services.plant()
                .instrument(id.text())
                .orElseThrow(
                        () -> new NotFoundResponse("there is no instrument " + BadInputException.quote(id.text())));
    }
}
