package dev.foamline.services.alerting.delivery;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.notifiers.Notifier;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertState;
import dev.foamline.schemas.retry.Backoff;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends one destination its changes and its reminders. Each of the two has its own schedule and its own retries, so
 * neither waits for the other. For one thread.
 */
final class NotificationSender {
    private static final Logger LOG = LoggerFactory.getLogger(NotificationSender.class);

    private final String receiver;
    private final Notifier notifier;
    private final URI console;
    private final NotificationOutbox outbox;
    private final InstantSource clock;
    private final Attempts changes = new Attempts();
    private final Attempts reminders = new Attempts();

    /** The occurrence of each alert whose end was sent since the last reminder. The index may not show that end yet. */
    private final Map<String, Integer> ended = new HashMap<>();

    private @Nullable Instant lastSent;

    NotificationSender(
            String receiver, Notifier notifier, URI console, NotificationOutbox outbox, InstantSource clock) {
        this.receiver = receiver;
        this.notifier = notifier;
        this.console = console;
        this.outbox = outbox;
        this.clock = clock;
    }

    DeliveryService.Status status() {
        return new DeliveryService.Status(
                receiver, outbox.size(), lastSent, changes.problem != null ? changes.problem : reminders.problem);
    }

    /** Returns whether a notification was due and has been taken. */
    boolean sendChanges() throws InterruptedException {
        List<Alert> alerts = changes.isDue() ? outbox.next(clock.instant()) : List.of();
        if (alerts.isEmpty() || !send(alerts, changes)) {
            return false;
        }
        outbox.sent(alerts, clock.instant());
        changes.succeeded(Duration.ZERO);
        if (notifier.reminder().isPresent()) {
            alerts.forEach(alert ->
                    ended.compute(alert.getId(), (id, before) -> isLive(alert) ? null : alert.getOccurrence()));
        }
        return true;
    }

    /** {@code pages} has the alerts that still need attention, and is read only if a reminder is due. */
    void remind(Iterable<List<Alert>> pages) throws InterruptedException {
        Optional<Duration> every = notifier.reminder();
        if (every.isEmpty() || !reminders.isDue()) {
            return;
        }
        Set<String> stillListed = new HashSet<>();
        boolean taken = true;
        for (List<Alert> page : pages) {
            page.stream().filter(this::hasEnded).map(Alert::getId).forEach(stillListed::add);
            List<Alert> live = page.stream().filter(alert -> !hasEnded(alert)).toList();
            taken = taken && (live.isEmpty() || send(live, reminders));
        }
        ended.keySet().retainAll(stillListed);
        if (taken) {
            reminders.succeeded(every.get());
        }
    }

    private boolean hasEnded(Alert alert) {
        return ended.containsKey(alert.getId()) && alert.getOccurrence() <= ended.getOrDefault(alert.getId(), 0);
    }

    private static boolean isLive(Alert alert) {
        return alert.getState() == AlertState.OPEN || alert.getState() == AlertState.ACKNOWLEDGED;
    }

    private boolean send(List<Alert> alerts, Attempts attempts) throws InterruptedException {
        try {
            notifier.send(NotificationFactory.of(alerts, console));
            lastSent = clock.instant();
            return true;
        } catch (IOException | RuntimeException e) {
            attempts.failed(describe(e));
            return false;
        }
    }

    static String describe(Exception failure) {
        return failure instanceof ConnectException
                ? "it takes no connections"
                : requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
    }

    /** When one kind of sending is next due, and why it last failed. */
    private final class Attempts {
        private Instant dueAt = Instant.MIN;
        private final Backoff backoff = new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(30));
        private @Nullable String problem;

        boolean isDue() {
            return !clock.instant().isBefore(dueAt);
        }

        void succeeded(Duration pause) {
            dueAt = clock.instant().plus(pause);
            backoff.reset();
            problem = null;
        }

        void failed(String cause) {
            if (problem == null) {
                LOG.warn("receiver {} did not take a notification, which will be sent again: {}", receiver, cause);
            }
            dueAt = clock.instant().plus(backoff.next());
            problem = cause;
        }
    }
}
