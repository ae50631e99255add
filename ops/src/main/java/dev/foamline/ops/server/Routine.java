package dev.foamline.ops.server;

import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Work that is done every second, on a thread of its own. A failure is logged once, and the work goes on. */
final class Routine implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Routine.class);

    private final ScheduledExecutorService thread;
    private String lastFailure = "";

    Routine(String name, Runnable work) {
        thread = Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, name));
        Future<?> unused = thread.scheduleWithFixedDelay(() -> attempt(name, work), 1, 1, TimeUnit.SECONDS);
    }

    @Override
    public void close() throws InterruptedException {
        thread.shutdownNow();
        if (!thread.awaitTermination(5, TimeUnit.SECONDS)) {
            LOG.debug("a routine did not stop in time");
        }
    }

    private void attempt(String name, Runnable work) {
        try {
            work.run();
            lastFailure = "";
        } catch (RuntimeException e) {
            if (!thread.isShutdown() && !e.toString().equals(lastFailure)) {
                LOG.warn("{} failed, and is tried again", name, e);
            }
            lastFailure = e.toString();
        }
    }
}
