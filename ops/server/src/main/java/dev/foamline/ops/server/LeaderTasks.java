package dev.foamline.ops.server;

import dev.foamline.ops.server.models.ModelKeeper;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.alerting.LivenessMonitor;
import dev.foamline.services.alerting.delivery.DeliveryService;
import dev.foamline.services.design.saved.DesignRepository;
import dev.foamline.services.design.saved.SavedDesignChecker;
import dev.foamline.services.plant.AlertSettings;
import dev.foamline.services.plantfile.PlantFileWatcher;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Delivers alerts, watches for silence, and keeps designs and process models current. Of several processes, only the one that {@code leads} does. */
final class LeaderTasks {
    /** While no result changes, only the clock or the plant file can raise a condition, and neither needs a look each second. */
    private static final Duration IDLE_WATCH_INTERVAL = Duration.ofSeconds(5);

    private final ResultIndex index;
    private final PlantFileWatcher plant;
    private final DeliveryService deliveries;
    private final EventPublisher publisher;
    private final BooleanSupplier leads;
    private @Nullable LivenessMonitor watch;
    private long changesWatched = -1;
    private long watchedAt;
    private @Nullable SavedDesignChecker designer;
    private @Nullable ModelKeeper models;

    LeaderTasks(
            ResultIndex index,
            PlantFileWatcher plant,
            DeliveryService deliveries,
            EventPublisher publisher,
            BooleanSupplier leads) {
        this.index = index;
        this.plant = plant;
        this.deliveries = deliveries;
        this.publisher = publisher;
        this.leads = leads;
    }

    void deliver(URI console) {
        deliveries.registerReceivers(plant.alerts());
        deliveries.applySettings(leads.getAsBoolean() ? plant.alerts() : AlertSettings.NONE, console);
    }

    /** While the server itself is unwell, every instrument would seem silent. */
    void watch(boolean healthy, Duration delay) {
        if (!healthy || !leads.getAsBoolean()) {
            watch = null;
            return;
        }
        if (watch == null) {
            watch = new LivenessMonitor(
                    index,
                    plant.ledger(),
                    condition -> publisher.publish(Topics.CONDITIONS, condition.getSubject(), condition),
                    Instant.now());
            changesWatched = -1;
        }
        long changes = index.changes();
        if (changes != changesWatched || System.nanoTime() - watchedAt >= IDLE_WATCH_INTERVAL.toNanos()) {
            watch.check(Instant.now(), delay);
            changesWatched = changes;
            watchedAt = System.nanoTime();
        }
    }

    void design(boolean healthy) {
        if (!healthy || !leads.getAsBoolean()) {
            designer = null;
            return;
        }
        if (designer == null) {
            designer = new SavedDesignChecker(new DesignRepository(index, plant.ledger()), (name, design) -> {
                if (design == null) {
                    publisher.remove(Topics.DESIGNS, name);
                } else {
                    publisher.publish(Topics.DESIGNS, name, design);
                }
            });
        }
        designer.check(Instant.now());
    }

    /** A model that is fitted while results are late would only have to be fitted again. */
    void fitModels(boolean current) {
        if (!leads.getAsBoolean()) {
            models = null;
        } else if (current) {
            if (models == null) {
                models = new ModelKeeper(
                        index,
                        plant.ledger(),
                        model -> publisher.publish(Topics.PROCESS_MODELS, model.getLine(), model));
            }
            models.check(() -> leads.getAsBoolean() && !Thread.currentThread().isInterrupted());
        }
    }
}
