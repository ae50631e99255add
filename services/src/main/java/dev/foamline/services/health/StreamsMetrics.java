package dev.foamline.services.health;

import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;

/**
 * Kafka Streams' own metrics, named as Micrometer's binder names them. That binder looks for new metrics only once a minute, and
 * is tied to one instance, whereas a rebuild replaces the instance.
 */
record StreamsMetrics(Supplier<Map<String, Collection<? extends Metric>>> applications) implements MultiCollector {
    private static final Set<String> CLIENT_GROUPS =
            Set.of("consumer-fetch-manager-metrics", "consumer-coordinator-metrics", "producer-metrics");

    private static final String GROUP_SUFFIX = "-metrics";
    private static final String TOTAL = "_total";

    @Override
    public MetricSnapshots collect() {
        Map<String, Map<Labels, Double>> values = new TreeMap<>();
        Map<String, String> help = new HashMap<>();
        applications.get().forEach((application, metrics) -> {
            for (Metric metric : metrics) {
                MetricName id = metric.metricName();
                if (isWanted(id)
                        && metric.metricValue() instanceof Number number
                        && Double.isFinite(number.doubleValue())) {
                    String name = symbol("kafka-" + withoutSuffix(id.group()) + "-" + id.name());
                    help.put(name, id.description());
                    values.computeIfAbsent(name, first -> new HashMap<>())
                            .put(labels(application, id), number.doubleValue());
                }
            }
        });
        return new MetricSnapshots(values.entrySet().stream()
                .map(each -> snapshot(each.getKey(), String.valueOf(help.get(each.getKey())), each.getValue()))
                .toList());
    }

    /** The clients' metrics for each topic and partition would be thousands more. */
    private static boolean isWanted(MetricName id) {
        return id.group().startsWith("stream-")
                || (CLIENT_GROUPS.contains(id.group()) && !id.tags().containsKey("topic"));
    }

    private static MetricSnapshot snapshot(String name, String help, Map<Labels, Double> values) {
        if (name.endsWith(TOTAL)) {
            return new CounterSnapshot(
                    CounterSnapshot.builder()
                            .name(name.substring(0, name.length() - TOTAL.length()))
                            .help(help)
                            .build()
                            .getMetadata(),
                    values.entrySet().stream()
                            .map(each -> CounterSnapshot.CounterDataPointSnapshot.builder()
                                    .labels(each.getKey())
                                    .value(Math.max(0, each.getValue()))
                                    .build())
                            .toList());
        }
        GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name(name).help(help);
        values.forEach((labels, value) -> gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                .labels(labels)
                .value(value)
                .build()));
        return gauge.build();
    }

    private static Labels labels(String application, MetricName id) {
        Labels.Builder labels = Labels.builder().label("application", application);
        id.tags().forEach((key, value) -> labels.label(symbol(key), value));
        return labels.build();
    }

    private static String withoutSuffix(String group) {
        return group.endsWith(GROUP_SUFFIX) ? group.substring(0, group.length() - GROUP_SUFFIX.length()) : group;
    }

    private static String symbol(String name) {
        return name.replace('-', '_').replace('.', '_');
    }
}
