package dev.foamline.services.design.saved;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Site;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.services.design.catalogue.MaterialCatalogue;
import dev.foamline.services.design.catalogue.MeasuredProduct;
import dev.foamline.services.design.catalogue.MeasuredProductReader;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.ActionKind;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.util.Map;
import java.util.TreeMap;

/** What a designer has to hand: today's catalogue, and the designs that people have saved. */
public record DesignRepository(ResultIndex index, PlantHistory plant) {
    public MaterialCatalogue catalogue() {
        Site site = plant.site();
        Map<String, MeasuredProduct> products = new TreeMap<>();
        plant.products()
                .forEach(id -> products.put(
                        id,
                        MeasuredProductReader.of(index, id, plant.thickness(id).orElse(null))));
        return MaterialCatalogue.of(products, site.getMaterials());
    }

    /** The latest word on each design that has not been deleted. One whose name is too long for a key is a dead letter. */
    public Map<String, OperatorEvent> saved() {
        Map<String, OperatorEvent> latest = new TreeMap<>();
        index.stream(IndexedTopic.ACTIONS, IndexQuery.ALL.where(IndexField.KIND, ActionKind.DESIGN_SAVED))
                .forEach(action -> latest.putIfAbsent(
                        requireNonNull(action.getDesignSaved()).getName(), action));
        latest.values()
                .removeIf(action -> requireNonNull(action.getDesignSaved()).getKind() == null);
        latest.keySet().removeIf(name -> name.length() > Ids.LONGEST);
        return latest;
    }
}
