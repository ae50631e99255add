package dev.foamline.ops.server;

import dev.foamline.schemas.registry.RegistryException;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.services.api.Health;
import dev.foamline.services.index.Indexer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;

/** Asks each part whether it is working. */
record ServerHealth(Admin admin, SchemaRegistry registry, List<StreamsApplication> applications, Indexer indexer)
        implements Health {
    private static final int PATIENCE_MILLIS = 2000;

    @Override
    public List<String> problems() {
        List<String> problems = new ArrayList<>();
        applications.forEach(application -> application.problem().ifPresent(problems::add));
        if (!isIndexReady()) {
            problems.add("the index is catching up");
        }
        // Streams says that it is running right through an outage.
        try {
            admin.describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MILLIS))
                    .nodes()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            problems.add("the broker does not answer");
        }
        try {
            registry.byId(Integer.MAX_VALUE);
        } catch (RegistryException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
        return problems;
    }

    @Override
    public boolean isIndexReady() {
        return indexer.hasCaughtUp();
    }
}
