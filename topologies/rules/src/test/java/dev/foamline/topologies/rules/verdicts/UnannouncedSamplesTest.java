package dev.foamline.topologies.rules.verdicts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.schemas.Sample;
import dev.foamline.topologies.rules.InMemorySortedStore;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class UnannouncedSamplesTest {
    private final InMemorySortedStore<String> index = new InMemorySortedStore<>();
    private final UnannouncedSamples samples = new UnannouncedSamples(index);

    @Test
    void aSampleIsSimilarUntilItsOwnPanelIsAnnounced() {
        put("p-1", false);
        put("P 1", false);
        put("p-1", true);

        assertThat(new UnannouncedSamples(index).similarTo("P-1", "line-1"))
                .extracting(UnannouncedSamples.Similar::panel)
                .containsExactly("P 1");
    }

    /** In RocksDB, each such search would pass the deleted entries of all samples that came before their announcements. */
    @Test
    void aPanelWithNoSimilarSampleCostsNoSearch() {
        put("P-1", false);
        put("P-1", true);
        put("P-2", false);
        index.searches = 0;

        assertThat(samples.similarTo("P-1", "line-1")).isEmpty();
        assertThat(samples.similarTo("P-3", "line-1")).isEmpty();
        assertThat(index.searches).isZero();
    }

    private void put(String panel, boolean announced) {
        samples.put(
                panel,
                Sample.newBuilder()
                        .setId(panel)
                        .setPanel(panel)
                        .setProperty("density")
                        .setMadeAt(Instant.EPOCH)
                        .setAnnounced(announced)
                        .setEdition("1")
                        .setSimulated(true)
                        .build());
    }
}
