package dev.foamline.ops.server.replay;

import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.services.plant.PlantEventReader;
import dev.foamline.services.readmodel.index.IndexUpdater;
import dev.foamline.services.readmodel.index.ResultIndex;
import org.apache.kafka.clients.admin.Admin;

/** What every replay of one server works with. */
public record ReplayContext(
        KafkaCluster cluster,
        Admin admin,
        TopicSetup topics,
        SchemaRegistry registry,
        EventPublisher publisher,
        ResultIndex index,
        IndexUpdater indexer,
        RawEventIndex rawEvents,
        PlantEventReader plant) {
    OffsetReader offsets() {
        return new OffsetReader(admin, cluster.connection());
    }
}
