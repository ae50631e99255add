package dev.foamline.ops.systemtests.released;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.services.readmodel.views.ResultListing;
import dev.foamline.services.web.api.OpenApiDocument;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Each route and what may be sent to it, from the OpenAPI document, which {@code ServerIT} compares with the server. {@link RecordedCall} takes the fields of answers from real ones.
 */
final class RouteContract {

    private static final List<String> ROLES = List.of("none", "viewer", "operator", "engineer", "admin");

    private final JsonNode document;
    private final ReleaseContract contract = new ReleaseContract();

    private RouteContract(JsonNode document) {
        this.document = document;
    }

    static ReleaseContract describe() {
        RouteContract routes =
                new RouteContract(OpenApiDocument.of(ResultListing.ALL).toJson());
        for (Map.Entry<String, JsonNode> path :
                routes.document.required("paths").properties()) {
            path.getValue()
                    .forEachEntry((method, operation) ->
                            routes.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey(), operation));
        }
        return routes.contract;
    }

    private void add(String route, JsonNode operation) {
        ROLES.subList(ROLES.indexOf(operation.path("x-role").asText("viewer")), ROLES.size())
                .forEach(role -> contract.offers(route, "role " + role));
        for (JsonNode reference : operation.path("parameters")) {
            JsonNode parameter = resolve(reference);
            String name = parameter.required("in").asText() + " parameter "
                    + parameter.required("name").asText();
            addInput(route, name, parameter.path("schema"));
            if (parameter.path("required").asBoolean()) {
                contract.requires(route, name);
            }
        }
        resolve(operation.path("requestBody")).path("content").forEachEntry((mediaType, content) -> {
            JsonNode body = resolve(content.path("schema"));
            contract.offers(route, "takes " + mediaType);
            body.path("properties").forEachEntry((field, schema) -> addInput(route, "field " + field, schema));
            body.path("required").forEach(field -> contract.requires(route, "field " + field.asText()));
        });
        resolve(operation.required("responses").required("200"))
                .path("content")
                .forEachEntry((mediaType, content) -> contract.offers(route, "answers " + mediaType));
    }

    private void addInput(String route, String name, JsonNode reference) {
        JsonNode schema = resolve(reference);
        JsonNode type = schema.path("type");
        if (type.isTextual()) {
            contract.offers(route, name + ": " + type.asText());
        }
        type.forEach(alternative -> contract.offers(route, name + ": " + alternative.asText()));
        schema.path("enum").forEach(value -> contract.offers(route, name + " = " + value.asText()));
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref")
                ? resolve(document.requiredAt(node.get("$ref").asText().substring(1)))
                : node;
    }
}
