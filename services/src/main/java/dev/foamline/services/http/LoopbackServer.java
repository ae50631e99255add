package dev.foamline.services.http;

import static java.util.Objects.requireNonNullElse;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.net.URI;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** An HTTP server for this machine alone. It has no passwords, so it also turns away what web pages elsewhere send it. */
public final class LoopbackServer implements AutoCloseable {
    public static final String HOST = "127.0.0.1";

    private static final Pattern LOCAL = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");

    private final Javalin javalin;

    /** Starts serving. Port 0 takes a free one. */
    public LoopbackServer(int port, Consumer<JavalinConfig> routes) {
        this.javalin = Javalin.create(config -> {
                    config.startup.showJavalinBanner = false;
                    config.startup.showOldJavalinVersionWarning = false;
                    config.startup.startupWatcherEnabled = false;
                    config.routes.before(LoopbackServer::guard);
                    routes.accept(config);
                })
                .start(HOST, port);
    }

    public URI address() {
        return URI.create("http://" + HOST + ":" + javalin.port());
    }

    @Override
    public void close() {
        javalin.stop();
    }

    private static void guard(Context request) {
        request.header("X-Content-Type-Options", "nosniff");
        String host = requireNonNullElse(request.header("Host"), HOST);
        // A page can point its own name at 127.0.0.1, but the request then still carries that name.
        if (!LOCAL.matcher(host).matches()) {
            throw new ForbiddenResponse("this server answers only to localhost and 127.0.0.1");
        }
        String origin = request.header("Origin");
        if (origin != null && !origin.equalsIgnoreCase("http://" + host)) {
            throw new ForbiddenResponse("requests from other sites are refused");
        }
    }
}
