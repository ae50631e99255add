package dev.foamline.services.index;

import dev.foamline.schemas.registry.RegistryException;
import dev.foamline.schemas.topics.TopicReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps an index up to date, on a thread of its own. */
public final class Indexer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Indexer.class);

    private final Map<String, Object> connection;
    private final Index index;
    private final Consumer<Throwable> onFailure;
    private final Thread thread = new Thread(this::run, "indexer");
    private volatile boolean caughtUp;
    private volatile boolean closed;

    private Indexer(Map<String, Object> connection, Index index, Consumer<Throwable> onFailure) {
        this.connection = new HashMap<>(connection);
        // Few, large transactions rebuild the index quickly, and small fetches keep the heap small meanwhile.
        this.connection.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000);
        this.connection.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 8 << 20);
        this.index = index;
        this.onFailure = onFailure;
    }

    /** Outages are waited out. {@code onFailure} hears of anything else, after which the index stands still. */
    public static Indexer start(Map<String, Object> connection, Index index, Consumer<Throwable> onFailure) {
        Indexer indexer = new Indexer(connection, index, onFailure);
        indexer.thread.start();
        return indexer;
    }

    /** Whether the index holds all that the topics did at the start. */
    public boolean hasCaughtUp() {
        return caughtUp;
    }

    @Override
    public void close() {
        closed = true;
        try {
            thread.join(1000);
            thread.interrupt();
            thread.join(5000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        List<String> topics = View.ALL.stream().map(view -> view.topic().name()).toList();
        while (!closed) {
            try (TopicReader reader = new TopicReader(connection, topics, index::nextOffset)) {
                reader.catchUp(index::add);
                caughtUp = true;
                while (!closed) {
                    index.add(reader.poll());
                }
            } catch (RuntimeException | Error e) {
                boolean outage = e instanceof RetriableException
                        || (e instanceof RegistryException registry && registry.isOutage());
                if (closed) {
                    return;
                } else if (!outage) {
                    onFailure.accept(e);
                    return;
                }
                LOG.warn("the index is waiting: {}", e.getMessage());
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            }
        }
    }
}
