package dev.foamline.topologies.rules.verdicts;

import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.PanelState;
import dev.foamline.schemas.trust.PanelIds;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys under which a panel is filed, so that each change finds the panels that it may affect. Each value is the panel's id. */
public final class PanelIndexKeys {
    /** Before a line, the panels that it has not announced. */
    public static final String UNANNOUNCED = "unannounced";

    private PanelIndexKeys() {}

    /** New limits reach a product on every line, and a sample only its own line. */
    public static Map<String, String> entries(String panel, PanelState state) {
        PanelProduced produced = state.getProduced();
        Verdict verdict = state.getVerdict();
        Map<String, String> entries = new HashMap<>();
        if (produced != null) {
            add(entries, panel, produced.getLine(), produced.getProduct(), produced.getMadeAt());
            state.getEarlier()
                    .forEach(made -> add(entries, panel, made.getLine(), made.getProduct(), made.getMadeAt()));
            entries.put(StoreKeys.of(similarTo(panel), panel), panel);
        } else if (verdict != null) {
            String line = verdict.getLine();
            add(entries, panel, line, verdict.getProduct(), verdict.getMadeAt());
            if (line != null) {
                entries.put(StoreKeys.of(unannouncedOn(line), verdict.getMadeAt(), panel), panel);
            }
        }
        return entries;
    }

    /** Whether two states of a panel surely have the same entries. */
    static boolean haveSameEntries(PanelState before, PanelState after) {
        return before.getProduced() != null
                && before.getProduced().equals(after.getProduced())
                && before.getEarlier().equals(after.getEarlier());
    }

    public static String madeOn(String line, String product) {
        return StoreKeys.path("line", line, product);
    }

    public static String madeOf(String product) {
        return StoreKeys.of("product", product);
    }

    public static String measuredOn(String instrument) {
        return StoreKeys.of("instrument", instrument);
    }

    /** Announced panels only. */
    public static String similarTo(String panel) {
        return StoreKeys.of("similar", PanelIds.similarityKey(panel));
    }

    public static String unannouncedOn(String line) {
        return StoreKeys.of(UNANNOUNCED, line);
    }

    private static void add(
            Map<String, String> entries,
            String panel,
            @Nullable String line,
            @Nullable String product,
            Instant madeAt) {
        if (product != null) {
            entries.put(StoreKeys.of(madeOf(product), madeAt, panel), panel);
        }
        if (product != null && line != null) {
            entries.put(StoreKeys.of(madeOn(line, product), madeAt, panel), panel);
        }
    }
}
