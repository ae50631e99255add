package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.connectors.certificates.PemFiles;
import dev.foamline.ops.cli.CommandRun;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.web.access.UserRole;
import dev.foamline.services.web.http.ListenAddress;
import dev.foamline.services.web.http.RouteTable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server with accounts, over TLS. */
class AccessIT {
    @TempDir
    static Path root;

    private static final Map<UserRole, String> TOKENS = new EnumMap<>(UserRole.class);
    private static TestPlant plant;
    private static HttpClient client;
    private static Path certificate;

    @BeforeAll
    static void start() throws Exception {
        makeCertificate();
        plant = new TestPlant(
                root,
                TestPlant.FILE,
                new ListenAddress(
                        InetAddress.getLoopbackAddress(), 0, PemFiles.serving(certificate, root.resolve("key.pem"))));
        client = HttpClient.newBuilder()
                .sslContext(PemFiles.trusting(certificate))
                .build();
        for (UserRole role : UserRole.values()) {
            TOKENS.put(
                    role,
                    CommandRun.of(
                                    "account",
                                    "add-token",
                                    RecordJson.symbol(role) + "-pc",
                                    "--role",
                                    RecordJson.symbol(role),
                                    "--data",
                                    root.resolve("data"),
                                    "--json")
                            .json()
                            .required("token")
                            .asText());
        }
    }

    @AfterAll
    static void stop() {
        plant.close();
    }

    @Test
    void everyRouteRefusesACallerWithoutItsRole() throws Exception {
        List<RouteTable.Route> routes = plant.server.routes();
        assertThat(routes)
                .filteredOn(route -> route.role() == null && !route.path().startsWith("/assets/"))
                .map(RouteTable.Route::path)
                .containsExactlyInAnyOrder("/health", "/login", "/api/login", "/api/logout");
        assertThat(routes)
                .filteredOn(route -> route.role() == UserRole.VIEWER)
                .isNotEmpty()
                .allMatch(route -> route.method().equals("GET"));

        for (RouteTable.Route route :
                routes.stream().filter(each -> each.role() != null).toList()) {
            String path = route.path().replaceAll("[<{](id|name)[>}]", "none").replace("{kind}", "ageing");
            assertThat(send(route.method(), path, "{}").statusCode()).as(path).isEqualTo(401);
            assertThat(send(route.method(), path, "{}", "Authorization", "Bearer wrong")
                            .statusCode())
                    .as(path)
                    .isEqualTo(401);
            for (UserRole role : UserRole.values()) {
                assertThat(send(route.method(), path, "{}", "Authorization", "Bearer " + TOKENS.get(role))
                                .statusCode())
                        .as(role + " " + path)
                        .isIn(role.compareTo(route.role()) < 0 ? List.of(403) : List.of(200, 400, 404));
            }
        }
        assertThat(send("GET", "/health", "").body()).isEqualToIgnoringWhitespace("{\"status\":\"up\"}");
    }

    @Test
    void aSessionActsInItsOwnNameFromItsOwnSiteUntilItEnds() throws Exception {
        plant.data.accounts().setUser("night-shift", UserRole.OPERATOR, "correct horse");
        assertThat(send("GET", "/alerts", "", "Accept", "text/html").headers().firstValue("Location"))
                .contains("/login?next=%2Falerts");
        assertThat(send("POST", "/api/login", "{\"name\": \"night-shift\", \"password\": \"wrong horse\"}")
                        .statusCode())
                .isEqualTo(401);
        String granted = send("POST", "/api/login", "{\"name\": \"night-shift\", \"password\": \"correct horse\"}")
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow();
        assertThat(granted).contains("HttpOnly", "Secure", "SameSite");
        String cookie = granted.substring(0, granted.indexOf(';'));
        String test = "{\"instrument\": \"meter\", \"panel\": \"P\", \"by\": \"somebody else\"}";

        assertThat(CommandRun.parse(send("POST", "/api/tests", test, "Cookie", cookie, "Origin", plant.url)
                                .body())
                        .required("by")
                        .asText())
                .isEqualTo("night-shift");
        assertThat(send("POST", "/api/tests", test, "Cookie", cookie, "Origin", "https://example.com")
                        .statusCode())
                .isEqualTo(403);
        send("POST", "/api/logout", "", "Cookie", cookie);
        assertThat(send("POST", "/api/tests", test, "Cookie", cookie).statusCode())
                .isEqualTo(401);
    }

    @Test
    void theCommandLineNeedsTheCertificateAndATokenThatMayWrite() throws IOException {
        Path table = Files.writeString(
                root.resolve("made.csv"), "panel,line,product,time\nP,line-1,pir,2026-03-02T08:00Z\n");
        Path viewer = Files.writeString(root.resolve("viewer.txt"), TOKENS.get(UserRole.VIEWER));
        Path operator = Files.writeString(root.resolve("operator.txt"), TOKENS.get(UserRole.OPERATOR) + "\r\n");

        assertThat(CommandRun.of("import", "panels", table, "--server", plant.url, "--token-file", operator)
                        .err())
                .contains("--ca");
        CommandRun.of("import", "panels", table, "--server", plant.url, "--ca", certificate)
                .isRefused("FOAMLINE_TOKEN");
        CommandRun.of("import", "panels", table, "--server", plant.url, "--ca", certificate, "--token-file", viewer)
                .isRefused("needs the role operator");
        assertThat(CommandRun.of(
                                "import",
                                "panels",
                                table,
                                "--server",
                                plant.url,
                                "--ca",
                                certificate,
                                "--token-file",
                                operator,
                                "--json")
                        .json()
                        .required("readings")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void aRequestOverItsLimitIsRefusedWithTheLimit() throws Exception {
        HttpResponse<String> answer = send(
                "POST",
                "/api/measurements",
                " ".repeat((1 << 20) + 1),
                "Authorization",
                "Bearer " + TOKENS.get(UserRole.OPERATOR));

        assertThat(answer.statusCode()).isEqualTo(413);
        assertThat(answer.body()).contains("1 MiB");
    }

    @Test
    void onlyLoopbackIsServedWithoutAccountsOrWithoutTls() {
        CommandRun.of("serve", "--data", root.resolve("empty"), "--host", "0.0.0.0")
                .isRefused("with no accounts only loopback");
        CommandRun.of("serve", "--data", root.resolve("data"), "--host", "0.0.0.0")
                .isRefused("give --tls-cert");
    }

    private static HttpResponse<String> send(String method, String path, String body, String... headers)
            throws IOException, InterruptedException {
        return HttpCalls.send(client, method, plant.url + path, body, headers);
    }

    private static void makeCertificate() throws Exception {
        Path store = root.resolve("store.p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", store.toString()));
        command.addAll(List.of(
                "-genkeypair -keyalg EC -alias server -storepass secret -dname CN=localhost -ext san=ip:127.0.0.1"
                        .split(" ", -1)));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
        certificate = Files.writeString(root.resolve("certificate.pem"), PemFiles.of(keys.getCertificate("server")));
        Files.writeString(
                root.resolve("key.pem"), PemFiles.of((PrivateKey) keys.getKey("server", "secret".toCharArray())));
    }
}
