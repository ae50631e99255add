package dev.foamline.services.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.web.access.UserRole;
import dev.foamline.services.web.http.RouteTable;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes for the plant's settings and for accounts. */
class SettingsRoutesTest {
    private static final String PRODUCT =
            "{'by': 'admin', 'product': {'id': 'pir-30', 'limits': {'conductivity': {'max': '22mW/mK'}}}";

    @AutoClose
    private TestApi api;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        api = new TestApi(folder);
    }

    @Test
    void aChangeIsAPlantEventWithItsAuthorAndShowsInTheExport() {
        assertThat(api.post("/api/plant/products", PRODUCT + ", 'version': 1, 'reason': 'new label'}")
                        .json()
                        .toString())
                .contains("22.00 mW/(m·K)");
        assertThat(api.sink.events(Topics.PLANT_EVENTS)).singleElement().returns("admin", PlantEvent::getEditedBy);
        assertThat(api.sink.events(Topics.OPERATOR_EVENTS))
                .singleElement()
                .returns("version 2: new label", OperatorEvent::getReason);
        assertThat(api.page("/api/plant/export")).contains("22 mW/mK");
        assertThat(api.post("/api/plant/products", PRODUCT + "}").json().required("changes"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            products     | 'version': 0, 'product': {'id': 'pir-30'}                                                 | 409 | already a product
            site         | 'version': 7, 'lines': []                                                                 | 409 | someone has changed
            site         | 'zone': 'Mars/Base'                                                                       | 400 | Mars/Base
            site         | 'shifts': [{'id': 'a', 'from': '6 am', 'until': '14:00'}]                                 | 400 | such as 06:00
            products     | 'product': {'id': 'p', 'limits': {'conductivity': {'max': '23'}}}                         | 400 | A bare number is SI
            products     | 'product': {'id': 'p', 'limits': {'conductivity': {'max': 0.02, 'at': 283, 'curve': 'c'}}} | 400 | opens no files
            products     | 'product': {'id': 'p', 'limits': {'shrinkage': {'max': '2mm', 'retest': {'tests': 1}}}}   | 400 | unknown key
            products     | 'product': {'id': 'p', 'thickness': '80mm', 'limits': {'thickness': {'max': '51mm'}}}     | 400 | outside the product's own
            instruments  | 'instrument': {'id': 'hfm-2', 'line': 'line-9'}                                           | 400 | no line
            calibrations | 'instrument': 'hfm-9', 'calibration': {'id': 'c', 'valid-until': '2030-01-01'}            | 400 | no instrument
            log-mappings | 'instrument': 'hfm-1', 'log': {'unit': {'t_hot': 'mm'}}                                   | 400 | not a unit
            log-mappings | 'instrument': 'hfm-1', 'log': {'thickness': '30mm'}                                       | 400 | unknown key
            """)
    void aMistakeChangesNothing(String route, String fields, int status, String message) {
        api.post("/api/plant/" + route, "{'by': 'admin', " + fields + "}").isRefused(status, message);
        assertThat(api.sink.stored).isEmpty();
    }

    @Test
    void anInstrumentKeepsItsMappingThroughOtherChangesAndHoldsOnToItsLine() {
        api.post(
                        "/api/plant/log-mappings",
                        "{'by': 'lab', 'instrument': 'hfm-2', 'log': {'column': {'t_hot': 'T oben'}}}")
                .json();
        api.post("/api/plant/instruments", "{'by': 'admin', 'instrument': {'id': 'hfm-2', 'line': 'line-2'}}")
                .json();
        assertThat(api.get("/api/plant")
                        .json()
                        .requiredAt("/instruments/1/log/columns/t_hot")
                        .asText())
                .isEqualTo("T oben");
        api.post("/api/plant/site", "{'by': 'admin', 'lines': [{'id': 'line-1'}]}")
                .isRefused(400, "hfm-2 serves line-2");
    }

    @Test
    void theServerIsNeverLeftWithoutAnAdministrator() {
        api.post("/api/accounts", "{'name': 'lab', 'role': 'operator', 'password': 'correct horse'}")
                .isRefused(400, "first account");
        api.post("/api/accounts", "{'name': 'boss', 'role': 'admin', 'password': 'correct horse'}")
                .json();
        api.get("/api/accounts").isRefused(401, "log in");
        String token = api.accounts.newToken("setup", UserRole.ADMIN);

        postAs(token, "/api/account-removals", "{'name': 'boss'}").isRefused(409, "no administrator");
        postAs(token, "/api/account-changes", "{'name': 'boss', 'role': 'viewer'}")
                .isRefused(409, "no administrator");
        postAs(token, "/api/accounts", "{'name': 'BOSS', 'role': 'viewer', 'kind': 'token'}")
                .isRefused(409, "already");
        assertThat(api.sink.events(Topics.OPERATOR_EVENTS))
                .singleElement()
                .asString()
                .contains("boss")
                .doesNotContain("horse");
    }

    @Test
    void everyRouteRefusesEachRoleBelowItsOwn() {
        NavigableMap<UserRole, String> tokens = new TreeMap<>();
        Stream.of(UserRole.values()).forEach(role -> tokens.put(role, api.accounts.newToken(role.name(), role)));
        List<RouteTable.Route> guarded = api.web.routes().stream()
                .filter(route -> route.role() != null
                        && route.role() != UserRole.VIEWER
                        && route.path().startsWith("/api/"))
                .toList();
        assertThat(guarded).filteredOn(route -> route.role() == UserRole.ADMIN).hasSize(9);
        for (RouteTable.Route route : guarded) {
            api.send(api.request(route.path().replaceAll("[{<]\\w+[>}]", "panels"))
                            .header(
                                    "Authorization",
                                    "Bearer " + tokens.lowerEntry(route.role()).getValue())
                            .method(route.method(), HttpRequest.BodyPublishers.noBody()))
                    .isRefused(403, "needs the role");
        }
    }

    private TestApi.Reply postAs(String token, String path, String body) {
        return api.send(api.request(path)
                .header("Authorization", "Bearer " + token)
                .POST(HttpRequest.BodyPublishers.ofString(body.replace('\'', '"'))));
    }
}
