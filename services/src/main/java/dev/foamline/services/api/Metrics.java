package dev.foamline.services.api;

import dev.foamline.services.delivery.Deliveries;
import dev.foamline.services.index.Facet;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.Query;
import dev.foamline.services.index.View;
import io.javalin.http.Context;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Counts for Prometheus. Nothing is set up until it first asks. */
final class Metrics {
    private record Meters(
            PrometheusMeterRegistry registry,
            MultiGauge panels,
            MultiGauge alerts,
            MultiGauge waiting,
            MultiGauge lag,
            MultiGauge spools) {}

    private final Index index;
    private final Deliveries deliveries;
    private final Health health;
    private @Nullable Meters meters;

    Metrics(Index index, Deliveries deliveries, Health health) {
        this.health = health;
        this.index = index;
        this.deliveries = deliveries;
    }

    synchronized void answer(Context request) {
        if (meters == null) {
            meters = register();
        }
        fill(
                meters.panels,
                View.VERDICTS,
                group -> Tags.of("line", group.get(Facet.LINE), "disposition", word(group, Facet.DISPOSITION)));
        fill(
                meters.alerts,
                View.ALERTS,
                group -> Tags.of(
                        "line",
                        group.get(Facet.LINE),
                        "cause",
                        word(group, Facet.KIND),
                        "state",
                        word(group, Facet.STATE)));
        meters.waiting.register(
                deliveries.statuses().stream()
                        .map(status -> MultiGauge.Row.of(Tags.of("receiver", status.id()), status.waiting()))
                        .toList(),
                true);
        meters.lag.register(
                health.lag().entrySet().stream()
                        .map(lag -> MultiGauge.Row.of(Tags.of("application", lag.getKey()), lag.getValue()))
                        .toList(),
                true);
        meters.spools.register(
                index.items(View.HEARTBEATS, Query.ALL).stream()
                        .map(beat -> MultiGauge.Row.of(
                                Tags.of("agent", beat.getAgent()),
                                (double) beat.getSpoolBytes() / Math.max(1, beat.getSpoolCapacity())))
                        .toList(),
                true);
        request.contentType("text/plain; version=0.0.4; charset=utf-8").result(meters.registry.scrape());
    }

    private Meters register() {
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        new JvmMemoryMetrics().bindTo(registry);
        Gauge.builder("foamline.dead.letters", () -> index.count(View.DEAD_LETTERS, Query.ALL))
                .description("Records that could not be used")
                .register(registry);
        return new Meters(
                registry,
                MultiGauge.builder("foamline.panels")
                        .description("Panels by disposition")
                        .register(registry),
                MultiGauge.builder("foamline.alerts")
                        .description("Alerts by cause and state")
                        .register(registry),
                MultiGauge.builder("foamline.receiver.waiting")
                        .description("Alerts that a receiver has not taken yet")
                        .register(registry),
                MultiGauge.builder("foamline.lag.records")
                        .description("Records that an application has yet to process")
                        .register(registry),
                MultiGauge.builder("foamline.spool.used.ratio")
                        .description("How full an agent's spool was at its latest heartbeat")
                        .register(registry));
    }

    private void fill(MultiGauge gauge, View<?> view, Function<Index.Group, Tags> tags) {
        gauge.register(
                index.groups(view, Query.ALL).stream()
                        .collect(Collectors.groupingBy(tags, Collectors.summingLong(Index.Group::size)))
                        .entrySet()
                        .stream()
                        .map(count -> MultiGauge.Row.of(count.getKey(), count.getValue()))
                        .toList(),
                true);
    }

    private static String word(Index.Group group, Facet facet) {
        return group.get(facet).toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
