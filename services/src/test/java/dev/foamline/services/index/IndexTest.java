package dev.foamline.services.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.registry.MemoryRegistry;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroSerializer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexTest {
    private static final TopicPartition PARTITION = new TopicPartition(Topics.VERDICTS.name(), 0);

    @TempDir
    Path folder;

    private final SchemaRegistry registry = new MemoryRegistry();
    private long offset;

    @Test
    void pagesNeitherSkipNorRepeatWhileEntriesArrive() {
        try (Index index = open("topics")) {
            List.of("a", "b", "c'; --", "d", "e").forEach(panel -> put(index, panel, 1));
            Query.Page<Verdict> first = index.list(View.VERDICTS, Query.ALL.limit(3));
            put(index, "newer", 2);
            Query.Page<Verdict> second = index.list(
                    View.VERDICTS,
                    Query.ALL
                            .where(Facet.STATE, Outcome.PASS)
                            .after(Query.Position.decode(first.next().encode()))
                            .limit(2));
            assertThat(first.items()).map(Verdict::getPanel).containsExactly("e", "d", "c'; --");
            assertThat(second.items()).map(Verdict::getPanel).containsExactly("b", "a");
            assertThat(second.next()).isNull();
        }
    }

    @Test
    void entriesAndOffsetsSurviveARestartAndTombstonesDelete() {
        try (Index index = open("topics")) {
            put(index, "a", 1);
            put(index, "b", 1);
            add(index, "a", null);
        }
        try (Index index = open("topics")) {
            assertThat(index.get(View.VERDICTS, "a")).isEmpty();
            assertThat(index.get(View.VERDICTS, "b")).isPresent();
            assertThat(index.nextOffset(PARTITION)).isEqualTo(3);
        }
    }

    @Test
    void aDamagedFileOrOneFromOtherTopicsStartsAfresh() throws IOException {
        Files.writeString(folder.resolve("an index #1.db"), "not a database".repeat(100));
        try (Index index = open("topics")) {
            put(index, "a", 1);
        }
        try (Index index = open("other topics")) {
            assertThat(index.count(View.VERDICTS, Query.ALL)).isZero();
            assertThat(index.nextOffset(PARTITION)).isZero();
        }
    }

    @Test
    void countsFollowAPanelFromOneGroupToAnother() {
        try (Index index = open("topics")) {
            put(index, "a", 1);
            put(index, "b", 1);
            add(
                    index,
                    "a",
                    Verdict.newBuilder(index.get(View.VERDICTS, "a").orElseThrow())
                            .setDisposition(Disposition.HELD)
                            .build());

            assertThat(index.count(View.VERDICTS, Query.ALL)).isEqualTo(2);
            assertThat(index.count(View.VERDICTS, Query.ALL.where(Facet.DISPOSITION, Disposition.RELEASED)))
                    .isEqualTo(1);
            assertThat(index.items(View.VERDICTS, Query.ALL.where(Facet.DISPOSITION, Disposition.HELD)))
                    .map(Verdict::getPanel)
                    .containsExactly("a");
        }
    }

    @Test
    void searchIgnoresCaseAndHasNoWildcardsThoughIdsKeepTheirCase() {
        try (Index index = open("topics")) {
            List.of("ab-1", "AB-1", "x-ab", "a_b", "100%").forEach(panel -> put(index, panel, 1));

            assertThat(index.search(View.VERDICTS, "Ab", 10))
                    .map(Verdict::getPanel)
                    .containsExactlyInAnyOrder("ab-1", "AB-1", "x-ab");
            assertThat(index.search(View.VERDICTS, "%", 10))
                    .map(Verdict::getPanel)
                    .containsExactly("100%");
            assertThat(index.get(View.VERDICTS, "Ab-1")).isEmpty();
        }
    }

    private Index open(String identity) {
        return new Index(folder.resolve("an index #1.db"), identity, registry);
    }

    private void put(Index index, String panel, int second) {
        add(
                index,
                panel,
                Verdict.newBuilder()
                        .setPanel(panel)
                        .setMadeAt(Instant.ofEpochSecond(second))
                        .setVerdict(Outcome.PASS)
                        .setDisposition(Disposition.RELEASED)
                        .setReason("")
                        .build());
    }

    private void add(Index index, String key, Verdict verdict) {
        byte[] value = new AvroSerializer<>(registry).serialize(PARTITION.topic(), verdict);
        ConsumerRecord<String, byte[]> record = new ConsumerRecord<>(PARTITION.topic(), 0, offset++, key, value);
        index.add(new ConsumerRecords<>(
                Map.of(PARTITION, List.of(record)), Map.of(PARTITION, new OffsetAndMetadata(offset))));
    }
}
