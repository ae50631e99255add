package dev.foamline.services.web.http;

import dev.foamline.services.alerting.delivery.DeliveryService;
import dev.foamline.services.health.HealthProblem;
import dev.foamline.services.health.PipelineHealth;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.plantfile.PlantFileWatcher;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.SetupStep;
import dev.foamline.services.replay.ReplayService;
import dev.foamline.services.web.access.AccountStore;
import java.util.List;

/** What the API and the console answer from. */
public record WebServices(
        ResultIndex index,
        PlantFileWatcher plantFile,
        DeliveryService deliveries,
        PipelineHealth health,
        ReplayService replays,
        AccountStore accounts) {

    public PlantHistory plant() {
        return plantFile.ledger();
    }

    /** Why what the index shows may be out of date. */
    public List<HealthProblem> problems() {
        return health.withDelay(health.recentProblems());
    }

    public List<SetupStep> setupSteps() {
        return SetupStep.all(
                index,
                plant(),
                !accounts.all().isEmpty(),
                !plantFile.alerts().receivers().isEmpty());
    }

    /** Every receiver in the plant file. One that another process delivers to has nothing to show here. */
    public List<DeliveryService.Status> receivers() {
        List<DeliveryService.Status> known = deliveries.statuses();
        return plantFile.alerts().receivers().stream()
                .map(receiver -> known.stream()
                        .filter(status -> status.id().equals(receiver.id()))
                        .findFirst()
                        .orElse(new DeliveryService.Status(receiver.id(), 0, null, null)))
                .toList();
    }
}
