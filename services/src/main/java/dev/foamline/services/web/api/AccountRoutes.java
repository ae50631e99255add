package dev.foamline.services.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.schemas.ChangeKind;
import dev.foamline.schemas.ChangeNoted;
import dev.foamline.schemas.ChangedValue;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.web.access.AccountStore;
import dev.foamline.services.web.access.UserRole;
import dev.foamline.services.web.http.Responses;
import dev.foamline.services.web.http.RouteTable;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;

/** Adds, changes and removes users and tokens. No change may leave the server without an administrator. */
record AccountRoutes(AccountStore accounts, EventSink publisher) {
    void addTo(RouteTable routes) {
        routes.get("/api/accounts", UserRole.ADMIN, request -> {
            ObjectNode json = RecordJson.object();
            ArrayNode items = json.putArray("accounts");
            accounts.all()
                    .forEach(account -> items.addObject()
                            .put("name", account.name())
                            .put("kind", RecordJson.symbol(account.kind()))
                            .put("role", RecordJson.symbol(account.role())));
            Responses.json(request, json);
        });
        routes.post("/api/accounts", UserRole.ADMIN, this::add);
        routes.post("/api/account-changes", UserRole.ADMIN, this::change);
        routes.post("/api/account-removals", UserRole.ADMIN, this::remove);
    }

    private synchronized JsonNode add(Context request) {
        Setting body = OperatorActions.body(request, List.of("name", "role", "kind", "password"));
        String name = body.require("name").id();
        UserRole role = role(body.require("role"));
        boolean isToken = body.get("kind")
                .map(kind -> kind.choice(EnumSet.allOf(AccountStore.Kind.class)) == AccountStore.Kind.TOKEN)
                .orElse(false);
        if (accounts.all().stream().anyMatch(account -> account.name().equalsIgnoreCase(name))) {
            throw new ConflictResponse("there is already an account " + BadInputException.quote(name));
        } else if (accounts.all().isEmpty() && (isToken || role != UserRole.ADMIN)) {
            throw new BadInputException(
                    "the first account must be a user with the role admin, or nobody could add the others");
        }
        String password = isToken ? null : password(body.require("password"));
        audit(
                request,
                body,
                name,
                List.of(new ChangedValue(
                        isToken ? "new token with the role" : "new user with the role",
                        null,
                        RecordJson.symbol(role))));
        if (password != null) {
            accounts.setUser(name, role, password);
        }
        return RecordJson.object().put("name", name).put("token", isToken ? accounts.newToken(name, role) : null);
    }

    private synchronized JsonNode change(Context request) {
        Setting body = OperatorActions.body(request, List.of("name", "role", "password"));
        AccountStore.Account old = find(body);
        UserRole role = body.get("role").map(AccountRoutes::role).orElse(old.role());
        Optional<String> password = body.get("password").map(AccountRoutes::password);
        if (password.isPresent() && old.kind() == AccountStore.Kind.TOKEN) {
            throw body.require("password").problem("a token has none");
        }
        List<ChangedValue> changes = new ArrayList<>();
        if (role != old.role()) {
            requireAnotherAdministrator(old);
            changes.add(new ChangedValue("role", RecordJson.symbol(old.role()), RecordJson.symbol(role)));
        }
        password.ifPresent(any -> changes.add(new ChangedValue("password", null, "changed")));
        if (!changes.isEmpty()) {
            audit(request, body, old.name(), changes);
            password.ifPresentOrElse(
                    text -> accounts.setUser(old.name(), role, text), () -> accounts.setRole(old.name(), role));
        }
        return RecordJson.object().put("name", old.name()).putNull("token");
    }

    private synchronized JsonNode remove(Context request) {
        Setting body = OperatorActions.body(request, List.of("name"));
        AccountStore.Account old = find(body);
        requireAnotherAdministrator(old);
        audit(request, body, old.name(), List.of(new ChangedValue("role", RecordJson.symbol(old.role()), null)));
        accounts.remove(old.name());
        return RecordJson.object().put("name", old.name()).putNull("token");
    }

    private void requireAnotherAdministrator(AccountStore.Account leaving) {
        if (leaving.role() == UserRole.ADMIN
                && accounts.all().stream()
                        .noneMatch(other -> other.role() == UserRole.ADMIN
                                && other.kind() == AccountStore.Kind.USER
                                && !other.equals(leaving))) {
            throw new ConflictResponse(
                    "no administrator could log in after this; give another user the role admin first");
        }
    }

    /** Before the change, so that none is ever made without its entry. */
    private void audit(Context request, Setting body, String name, List<ChangedValue> changes) {
        OperatorEvent note = OperatorActions.auditNote(
                request,
                body.get("by").map(Setting::id),
                new ChangeNoted(ChangeKind.ACCOUNT_CHANGED, name, null, null, changes));
        publisher.publish(Topics.OPERATOR_EVENTS, note.getId(), note);
    }

    private AccountStore.Account find(Setting body) {
        String name = body.require("name").text();
        return accounts.all().stream()
                .filter(account -> account.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new NotFoundResponse("there is no account " + BadInputException.quote(name)));
    }

    private static UserRole role(Setting given) {
        return given.choice(EnumSet.allOf(UserRole.class));
    }

    private static String password(Setting given) {
        AccountStore.checkPassword(given.text());
        return given.text();
    }
}
