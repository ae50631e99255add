package dev.foamline.topologies.measurements;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.DeadLetter;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.stages.Contribution;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroSerializer;
import dev.foamline.topologies.flow.StoreKeys;
import dev.foamline.topologies.rig.Retractions;
import dev.foamline.topologies.rig.TestDescriptions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps every source's part in each subject, and computes the subject again when one changes. */
final class SubjectProcessor extends ContextualProcessor<String, Contribution, String, SubjectProcessor.Computed> {
    static final String STORE = "contributions";
    static final String PUBLISHED = "published-subjects";

    /** A record that Kafka refused would stop the stream for good. */
    static final int LARGEST_RESULT = 900_000;

    private static final Logger LOG = LoggerFactory.getLogger(SubjectProcessor.class);
    private static final Comparator<Contribution> BY_AGE = Comparator.<Contribution, Instant>comparing(
                    part -> measurements(part).getAt())
            .thenComparing(Contribution::getId);

    /** A value for a topic, or null to remove it. */
    record Computed(Topic<?> topic, @Nullable SpecificRecord value) {}

    private final List<Computation<?>> computations;

    SubjectProcessor(List<Computation<?>> computations) {
        this.computations = computations;
    }

    static String key(Topic<?> topic, String subject) {
        return topic.name() + "/" + subject;
    }

    @Override
    public void process(Record<String, Contribution> record) {
        KeyValueStore<String, Contribution> store = context().getStateStore(STORE);
        Contribution part = record.value();
        String key = StoreKeys.of(record.key(), part.getId());
        Contribution kept = part.getMeasurements() == null && part.getCorrection() == null ? null : part;
        if (Objects.equals(store.get(key), kept)) {
            return;
        }
        store.put(key, kept);
        for (Computation<?> computation : computations) {
            String prefix = key(computation.topic(), "");
            if (record.key().startsWith(prefix)) {
                publish(computation, record.key().substring(prefix.length()), newest(store, record.key()));
            }
        }
    }

    private <R extends SpecificRecord> void publish(
            Computation<R> computation, String subject, List<MeasurementEvent> sources) {
        R result = null;
        RuntimeException failure = null;
        try {
            result = sources.isEmpty() ? null : computation.compute(subject, sources);
            if (result != null && AvroSerializer.sizeOf(result) > LARGEST_RESULT) {
                result = null;
                failure = new IllegalArgumentException(
                        "it is too large for one record; use shorter names, or fewer measurements");
            }
        } catch (RuntimeException e) {
            failure = e;
        }
        KeyValueStore<String, String> published = context().getStateStore(PUBLISHED);
        if (result != null && computation.isWorthPublishing(result)) {
            published.put(key(computation.topic(), subject), subject);
            forward(subject, computation.topic(), result);
        } else if (published.delete(key(computation.topic(), subject)) != null) {
            forward(subject, computation.topic(), null);
        }
        if (failure != null) {
            LOG.error("{} {} could not be computed", computation.topic().name(), subject, failure);
            RecordMetadata origin = context().recordMetadata().orElseThrow();
            forward(
                    subject,
                    Topics.DEAD_LETTERS,
                    new DeadLetter(
                            key(computation.topic(), subject) + " could not be computed: " + failure,
                            origin.topic(),
                            origin.partition(),
                            origin.offset(),
                            null));
        }
    }

    private void forward(String key, Topic<?> topic, @Nullable SpecificRecord value) {
        context()
                .forward(new Record<>(key, new Computed(topic, value), context().currentSystemTimeMs()));
    }

    /** The newest sources that fit in one result, oldest first. */
    private static List<MeasurementEvent> newest(KeyValueStore<String, Contribution> store, String subject) {
        NavigableSet<Contribution> parts = new TreeSet<>(BY_AGE);
        int[] rows = {0};
        int[] dropped = {0};
        NavigableSet<OperatorEvent> corrections = new TreeSet<>(Retractions.BY_TIME);
        StoreKeys.forEach(store, subject, part -> {
            if (part.getCorrection() != null) {
                corrections.add(part.getCorrection());
                return;
            }
            parts.add(part);
            rows[0] += measurements(part).getRows().size();
            while (rows[0] > Sources.MOST_ROWS && parts.size() > 1) {
                rows[0] -= measurements(requireNonNull(parts.pollFirst()))
                        .getRows()
                        .size();
                dropped[0]++;
            }
        });
        List<MeasurementEvent> sources =
                parts.stream().map(SubjectProcessor::measurements).collect(Collectors.toCollection(ArrayList::new));
        if (dropped[0] > 0) {
            sources.set(
                    0,
                    MeasurementEvent.newBuilder(sources.get(0))
                            .setWarnings(List.of("a result uses at most " + Sources.MOST_ROWS
                                    + " measurements; older sources left out: " + dropped[0]))
                            .build());
        }
        corrections.forEach(action -> sources.replaceAll(source -> corrected(source, action)));
        return sources;
    }

    private static MeasurementEvent corrected(MeasurementEvent source, OperatorEvent action) {
        TestDetails said = TestDetails.newBuilder()
                .setAgeing(requireNonNull(action.getStudyCorrected()).getAgeing())
                .build();
        return MeasurementEvent.newBuilder(source)
                .clearTest()
                .setTest(TestDescriptions.overlay(source.getTest(), said))
                .build();
    }

    private static MeasurementEvent measurements(Contribution part) {
        return requireNonNull(part.getMeasurements());
    }
}
