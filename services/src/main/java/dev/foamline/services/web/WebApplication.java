package dev.foamline.services.web;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.text.BadInputException;
import dev.foamline.schemas.registry.RegistryException;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.web.access.LoginSessions;
import dev.foamline.services.web.api.ApiRoutes;
import dev.foamline.services.web.console.ConsoleRoutes;
import dev.foamline.services.web.http.ListenAddress;
import dev.foamline.services.web.http.Responses;
import dev.foamline.services.web.http.RouteTable;
import dev.foamline.services.web.http.WebServer;
import dev.foamline.services.web.http.WebServices;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the API and the console. An error is a page for a browser, and {@code {"error": "cause"}} for a program. */
public final class WebApplication implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebApplication.class);

    private final List<RouteTable.Route> routes = new ArrayList<>();
    private final ConsoleRoutes console;
    private final WebServer server;

    public WebApplication(ListenAddress listener, WebServices services, ApiRoutes api) {
        this.console = new ConsoleRoutes(services);
        LoginSessions logins = new LoginSessions(services.accounts(), InstantSource.system());
        this.server = new WebServer(listener, logins::areRequired, config -> {
            config.http.prefer405over404 = true;
            api.limit(config);
            RouteTable added =
                    new RouteTable(config.routes, logins, listener.isLoopback(), services.health()::isIndexReady);
            api.addTo(added);
            console.addTo(added);
            routes.addAll(added.all());
            config.routes.exception(HttpResponseException.class, this::fail);
            config.routes.exception(Exception.class, this::fail);
        });
    }

    public URI address() {
        return server.address();
    }

    public List<RouteTable.Route> routes() {
        return List.copyOf(routes);
    }

    @Override
    public void close() {
        server.close();
    }

    private void fail(Exception cause, Context request) {
        String message = String.valueOf(cause.getMessage());
        if (cause instanceof HttpResponseException refusal) {
            request.status(refusal.getStatus());
            // Javalin's own words do not state the limit.
            message = message.equals(HttpStatus.CONTENT_TOO_LARGE.getMessage())
                    ? "a request may have at most 1 MiB"
                    : message;
        } else if (cause instanceof BadInputException) {
            request.status(400);
        } else if (cause instanceof EventPublisher.NotStored || cause instanceof RegistryException) {
            request.status(503);
        } else if (cause instanceof UncheckedIOException && request.res().isCommitted()) {
            LOG.debug("a client left in the middle of an answer", cause);
        } else {
            LOG.error("{} {} failed", request.method(), request.path(), cause);
            request.status(500);
            message = "the server failed; its log has the cause";
        }
        if (request.res().isCommitted()) {
            // Ending the answer properly would pass half a file off as whole.
            ServletContextRequest.getServletContextRequest(request.req())
                    .getServletChannel()
                    .abort(cause);
        } else if (requireNonNullElse(request.header("Accept"), "").contains("text/html")) {
            console.error(request, message);
        } else {
            if (request.statusCode() == 401) {
                request.header("WWW-Authenticate", "Bearer");
            }
            Responses.json(request, RecordJson.object().put("error", message));
        }
    }
}
