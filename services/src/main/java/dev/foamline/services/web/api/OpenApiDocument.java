package dev.foamline.services.web.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.foamline.connectors.columns.ProposedColumn;
import dev.foamline.connectors.conductivity.LogOutline;
import dev.foamline.connectors.formats.FileFormat;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.Calibration;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.ConductivityCurveResult;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.DeclaredResult;
import dev.foamline.schemas.DesignResult;
import dev.foamline.schemas.Heartbeat;
import dev.foamline.schemas.Instrument;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.Replay;
import dev.foamline.schemas.ResultStatus;
import dev.foamline.schemas.ShrinkageDay;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.Site;
import dev.foamline.services.alerting.delivery.DeliveryService;
import dev.foamline.services.design.calculators.DesignCalculator;
import dev.foamline.services.design.calculators.DesignCalculators;
import dev.foamline.services.design.catalogue.CatalogueMaterial;
import dev.foamline.services.design.catalogue.MeasuredProduct;
import dev.foamline.services.health.HealthProblem;
import dev.foamline.services.health.PipelineHealth;
import dev.foamline.services.json.JsonSchemas;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.ShiftCalendar;
import dev.foamline.services.readmodel.history.CauseCounts;
import dev.foamline.services.readmodel.history.ProductionCounts;
import dev.foamline.services.readmodel.history.SampleHistory;
import dev.foamline.services.readmodel.process.MaterialUse;
import dev.foamline.services.readmodel.process.PanelConditions;
import dev.foamline.services.readmodel.process.PredictionRecord;
import dev.foamline.services.readmodel.process.ProcessChanges;
import dev.foamline.services.readmodel.views.DueTest;
import dev.foamline.services.readmodel.views.IdSearch;
import dev.foamline.services.readmodel.views.ResultListing;
import dev.foamline.services.readmodel.views.SetupStep;
import dev.foamline.services.readmodel.views.UnplacedResults;
import dev.foamline.services.readmodel.views.WaitingName;
import dev.foamline.services.readmodel.views.WrittenNote;
import dev.foamline.services.replay.ReplayDifference;
import dev.foamline.services.reports.curves.CurveComparison;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The OpenAPI document. Its lists, the schemas of records and the names in registries are generated. The rest is in
 * {@code openapi-base.yaml}, whose first lines say how the two are joined.
 */
public final class OpenApiDocument {
    private static final YAMLMapper YAML = YAMLMapper.builder()
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
            .disable(YAMLGenerator.Feature.SPLIT_LINES)
            .build();

    /** The components that are not named after their classes. Generated clients have these names. */
    private static final Map<Class<?>, String> NAMES = Map.ofEntries(
            Map.entry(ConductivityResult.class, "Result"),
            Map.entry(ResultStatus.class, "Status"),
            Map.entry(ChartResult.class, "Chart"),
            Map.entry(DeclaredResult.class, "Declared"),
            Map.entry(OperatorEvent.class, "Action"),
            Map.entry(AgeingResult.class, "Study"),
            Map.entry(ShrinkageResult.class, "Shrinkage"),
            Map.entry(ShrinkageDay.class, "Day"),
            Map.entry(ConductivityCurveResult.class, "Curve"),
            Map.entry(CurveComparison.class, "Comparison"),
            Map.entry(DesignResult.class, "Design"),
            Map.entry(Instrument.class, "InstrumentSettings"),
            Map.entry(UnplacedResults.class, "Unplaced"),
            Map.entry(CatalogueMaterial.class, "Material"),
            Map.entry(MeasuredProduct.Value.class, "ProductValue"),
            Map.entry(DeliveryService.Status.class, "ReceiverStatus"),
            Map.entry(ShiftCalendar.Period.class, "ShiftPeriod"),
            Map.entry(CauseCounts.Count.class, "CauseCount"),
            Map.entry(SampleHistory.Bin.class, "HistogramBin"),
            Map.entry(SampleHistory.Point.class, "HistoryPoint"),
            Map.entry(LogOutline.Curve.class, "RunCurve"));

    /** The records that routes other than the lists answer with. */
    private static final List<Class<?>> ANSWERS = List.of(
            Site.class,
            ProductVersion.class,
            Calibration.class,
            Heartbeat.class,
            Replay.class,
            ReplayDifference.class,
            CurveComparison.class,
            IdSearch.class,
            UnplacedResults.class,
            WaitingName.class,
            CatalogueMaterial.class,
            DeliveryService.Status.class,
            HealthProblem.class,
            DueTest.class,
            SetupStep.class,
            SampleHistory.class,
            CauseCounts.class,
            PanelConditions.class,
            PredictionRecord.class,
            ProcessChanges.class,
            MaterialUse.class,
            ProductionCounts.class,
            ShiftCalendar.Period.class,
            WrittenNote.class,
            ProposedColumn.class,
            LogOutline.Curve.class,
            PipelineHealth.Rebuild.class);

    private final ObjectNode document = readBase();
    private final JsonSchemas schemas = new JsonSchemas(NAMES);

    private OpenApiDocument() {}

    public static OpenApiDocument of(List<ResultListing<?>> listings) {
        OpenApiDocument api = new OpenApiDocument();
        listings.forEach(api::addListing);
        ANSWERS.forEach(api.schemas::add);
        api.joinSchemas();
        api.fillEnumerations();
        return api;
    }

    public JsonNode toJson() {
        return document.deepCopy();
    }

    String toYaml() {
        try {
            return YAML.writeValueAsString(document);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void addListing(ResultListing<?> listing) {
        String path = "/api/" + listing.route();
        ObjectNode item = schemas.add(listing.view().topic().type());
        Map<String, ObjectNode> page = new LinkedHashMap<>();
        page.put(listing.field(), JsonSchemas.array(item));
        page.put("next", JsonSchemas.referenceTo("Next"));

        ArrayNode parameters = addGet(
                path,
                listing.summary() + ". At most " + listing.largestPage() + " a page",
                JsonSchemas.object(page),
                "400");
        List.of("limit", "after", "from", "until", "shift")
                .forEach(name -> parameters.add(reference("parameters", name)));
        listing.filters()
                .forEach((name, filter) -> parameters
                        .addObject()
                        .put("name", name)
                        .put("in", "query")
                        .set("schema", filterSchema(filter.type())));
        if (listing.itemName() != null) {
            addGet(path + "/{id}", "One entry of " + path, item, "404").add(reference("parameters", "id"));
        }
    }

    /** Returns the route's parameters, for the caller to fill. */
    private ArrayNode addGet(String path, String summary, ObjectNode answer, String refusal) {
        ObjectNode get = document.withObjectProperty("paths")
                .withObjectProperty(path)
                .putObject("get")
                .put("summary", summary);
        ArrayNode parameters = get.putArray("parameters");
        ObjectNode responses = get.putObject("responses");
        responses
                .putObject("200")
                .put("description", "It was found")
                .putObject("content")
                .putObject("application/json")
                .set("schema", answer);
        responses.set(refusal, reference("responses", "Error"));
        responses.set("default", reference("responses", "Error"));
        return parameters;
    }

    private void joinSchemas() {
        ObjectNode components = document.withObjectProperty("components");
        ObjectNode generated = schemas.components();
        Map<String, JsonNode> all = new TreeMap<>();
        generated.forEachEntry(all::put);
        components.required("schemas").forEachEntry((name, written) -> {
            JsonNode base = ((ObjectNode) written).remove("x-extends");
            if (base == null && generated.has(name)) {
                throw new IllegalStateException("the schema " + name + " is generated; add to it with x-extends");
            }
            all.put(
                    name,
                    base == null
                            ? written
                            : extended(generated.required(base.asText()).deepCopy(), written));
        });
        components.putObject("schemas").setAll(all);
    }

    private static ObjectNode extended(ObjectNode schema, JsonNode additions) {
        ObjectNode fields = schema.withObjectProperty("properties");
        additions
                .required("properties")
                .forEachEntry((name, field) -> fields.withObjectProperty(name).setAll((ObjectNode) field));
        return schema.set(
                "required",
                RecordJson.of(fields.propertyStream().map(Map.Entry::getKey).toList()));
    }

    private void fillEnumerations() {
        for (JsonNode schema : document.findParents("x-enum")) {
            ObjectNode filled = (ObjectNode) schema;
            filled.set("enum", RecordJson.of(registry(filled.remove("x-enum").asText())));
        }
    }

    private static List<?> registry(String name) {
        return switch (name) {
            case "design-kinds" ->
                DesignCalculators.ALL.stream().map(DesignCalculator::id).toList();
            case "import-kinds" ->
                ImportFormats.ALL.stream().map(FileFormat::id).toList();
            case "alert-causes" -> ResultListing.known(AlertCause.class);
            default -> throw new IllegalStateException("x-enum names no registry: " + name);
        };
    }

    /** An answer may hold the symbol unknown, but a filter cannot ask for it. */
    private static ObjectNode filterSchema(Class<?> type) {
        if (type.isEnum()) {
            return RecordJson.object()
                    .set(
                            "enum",
                            RecordJson.of(Stream.of(type.getEnumConstants())
                                    .map(symbol -> (Enum<?>) symbol)
                                    .filter(symbol -> !symbol.name().equals("UNKNOWN"))
                                    .toList()));
        }
        return JsonSchemas.type(type == Boolean.class ? "boolean" : "string");
    }

    private static ObjectNode reference(String section, String name) {
        return RecordJson.object().put("$ref", "#/components/" + section + "/" + name);
    }

    private static ObjectNode readBase() {
        try (InputStream in = requireNonNull(OpenApiDocument.class.getResourceAsStream("openapi-base.yaml"))) {
            return (ObjectNode) YAML.readTree(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
