package dev.foamline.ops.bench.speed;

import static dev.foamline.ops.bench.speed.BenchmarkRunner.require;
import static java.util.Objects.requireNonNull;

import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.ResultStatus;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.wire.AvroDeserializer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;

/** Compares what a program made of a {@link SimulatedWorkload} with the simulation's own values. */
record WorkloadCheck(KafkaCluster cluster, SchemaRegistry registry) {
    /** The steady value of a noisy simulation is this close to the truth. */
    private static final double TOLERANCE = 0.003;

    /** Throws unless every test has the right value, a narrow early estimate that holds it, and the right verdict. */
    void requireRight(int tests, String resultTopic, String verdictTopic) {
        requireRightResults(tests, resultTopic);
        requireAll(
                tests,
                verdictTopic,
                Verdict.class,
                verdict -> verdict.getVerdict()
                        == (SimulatedWorkload.truth(SimulatedWorkload.number(verdict.getPanel()))
                                        > SimulatedWorkload.LIMIT
                                ? Outcome.FAIL
                                : Outcome.PASS));
    }

    /** Likewise, without the verdicts. */
    void requireRightResults(int tests, String topic) {
        requireAll(tests, topic, ConductivityResult.class, result -> {
            String test = result.getProvenance().getSource();
            double truth = SimulatedWorkload.truth(SimulatedWorkload.number(test));
            return result.getStatus() == ResultStatus.STEADY
                    && !result.getRunning()
                    && isRight(test, requireNonNull(result.getConductivity()))
                    && result.getEstimates().stream()
                            .anyMatch(early -> early.getLow() < truth
                                    && truth < early.getHigh()
                                    && early.getHigh() < 1.01 * early.getConductivity());
        });
    }

    private <T extends SpecificRecord> void requireAll(int tests, String topic, Class<T> type, Predicate<T> right) {
        Map<String, byte[]> last = new HashMap<>();
        TopicReader.readAll(cluster.connection(), topic, record -> last.put(record.key(), record.value()));
        AvroDeserializer<T> values = new AvroDeserializer<>(type, registry);
        require(last.size() == tests, topic + " has " + last.size() + " results for " + tests + " tests");
        last.forEach((key, bytes) -> require(
                Optional.ofNullable(values.deserialize(topic, bytes))
                        .filter(right)
                        .isPresent(),
                "the result " + key + " in " + topic + " is wrong"));
    }

    /** Throws unless a program that only finds steady state has found the value of every test. */
    static void requireRight(String program, int tests, Map<String, Double> found) {
        require(
                found.size() == tests
                        && found.entrySet().stream().allMatch(each -> isRight(each.getKey(), each.getValue())),
                "the results of " + program + " are wrong");
    }

    private static boolean isRight(String test, double conductivity) {
        return Math.abs(conductivity / SimulatedWorkload.truth(SimulatedWorkload.number(test)) - 1) < TOLERANCE;
    }
}
