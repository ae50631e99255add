package dev.foamline.services.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.web.access.LoginSessions;
import dev.foamline.services.web.access.RequestUser;
import dev.foamline.services.web.access.UserRole;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.ServiceUnavailableResponse;
import io.javalin.http.UnauthorizedResponse;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The only way to add a route, so that none can be without a role. */
public final class RouteTable {
    private static final String COOKIE = "foamline-session";
    private static final String CALLER = "caller";

    /** A route with the role that it needs, which is null if anyone may call it. */
    public record Route(
            String method, String path, @Nullable UserRole role) {}

    private final RoutesConfig config;
    private final LoginSessions logins;
    private final boolean loopback;
    private final BooleanSupplier indexReady;
    private final List<Route> added = new ArrayList<>();

    /** Only on {@code loopback} does having no accounts let everybody in. */
    public RouteTable(RoutesConfig config, LoginSessions logins, boolean loopback, BooleanSupplier indexReady) {
        this.config = config;
        this.logins = logins;
        this.loopback = loopback;
        this.indexReady = indexReady;
        open(HandlerType.POST, "/api/login", this::logIn);
        open(HandlerType.POST, "/api/logout", this::logOut);
    }

    public static RequestUser caller(Context request) {
        return requireNonNull(request.attribute(CALLER));
    }

    /** A request's body, which is refused unless it is a JSON object with only these keys. */
    public static Setting body(Context request, Collection<String> keys) {
        Setting body = SettingsReader.json("body", new String(request.bodyAsBytes(), UTF_8));
        body.allowOnly(keys);
        return body;
    }

    public List<Route> all() {
        return List.copyOf(added);
    }

    public void get(String path, Handler handler) {
        get(path, UserRole.VIEWER, handler);
    }

    public void get(String path, UserRole role, Handler handler) {
        add(HandlerType.GET, path, role, handler);
    }

    public void getJson(String path, Function<Context, JsonNode> handler) {
        get(path, request -> Responses.json(request, handler.apply(request)));
    }

    public void post(String path, UserRole role, Function<Context, JsonNode> handler) {
        add(HandlerType.POST, path, role, request -> Responses.json(request, handler.apply(request)));
    }

    /** A route for anyone, which must show nothing of the plant. */
    public void open(HandlerType method, String path, Handler handler) {
        added.add(new Route(method.name(), path, null));
        config.addHttpHandler(method, path, handler);
    }

    public void onEveryAnswer(Handler handler) {
        config.before(handler);
    }

    public Optional<RequestUser> identify(Context request) {
        if (loopback && !logins.areRequired()) {
            return Optional.of(new RequestUser(null, UserRole.ADMIN));
        }
        String authorization = request.header("Authorization");
        return authorization != null
                ? logins.byToken(authorization.replaceFirst("(?i)^Bearer +", ""))
                : Optional.ofNullable(request.cookie(COOKIE)).flatMap(logins::bySession);
    }

    private void add(HandlerType method, String path, UserRole role, Handler handler) {
        withoutIndex(method, path, role, request -> {
            // Until then the index could say that a panel does not exist when it does.
            if (!indexReady.getAsBoolean()) {
                throw new ServiceUnavailableResponse("the index is catching up; try again shortly");
            }
            handler.handle(request);
        });
    }

    /** A route that also answers while the index is catching up. */
    public void withoutIndex(HandlerType method, String path, UserRole role, Handler handler) {
        added.add(new Route(method.name(), path, role));
        config.addHttpHandler(method, path, request -> {
            RequestUser caller =
                    identify(request).orElseThrow(() -> new UnauthorizedResponse("log in, or send a valid token"));
            if (!caller.may(role)) {
                throw new ForbiddenResponse("this needs the role " + RecordJson.symbol(role) + ", and " + caller.name()
                        + " has the role " + RecordJson.symbol(caller.role()));
            }
            request.attribute(CALLER, caller);
            handler.handle(request);
        });
    }

    private void logIn(Context request) throws InterruptedException {
        Setting body = body(request, List.of("name", "password"));
        setCookie(
                request,
                logins.logIn(
                        body.require("name").text().strip(),
                        body.require("password").text(),
                        request.ip()),
                "");
    }

    private void logOut(Context request) {
        Optional.ofNullable(request.cookie(COOKIE)).ifPresent(logins::logOut);
        setCookie(request, "", "; Max-Age=0");
    }

    /** Lax, so that a link in a mail finds its reader logged in. No GET changes anything. */
    private static void setCookie(Context request, String value, String age) {
        boolean secure = request.req().isSecure()
                || requireNonNullElse(request.header("Origin"), "").startsWith("https:");
        request.header(
                "Set-Cookie",
                COOKIE + "=" + value + "; Path=/; HttpOnly; SameSite=Lax" + (secure ? "; Secure" : "") + age);
        Responses.json(request, RecordJson.object());
    }
}
