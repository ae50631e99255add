package dev.foamline.ops.replay;

import dev.foamline.ops.cluster.Backlog;
import dev.foamline.ops.cluster.Cluster;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.services.index.Index;
import dev.foamline.services.plant.PlantFeed;
import org.apache.kafka.clients.admin.Admin;

/** What every replay of one server works with. */
public record Workshop(
        Cluster cluster,
        Admin admin,
        TopicSetup topics,
        SchemaRegistry registry,
        EventPublisher publisher,
        Index index,
        PlantFeed plant) {
    Backlog backlog() {
        return new Backlog(admin, cluster.connection());
    }
}
