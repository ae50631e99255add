package dev.foamline.services.web.api;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.NameMatcher;
import dev.foamline.schemas.Decision;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.services.plant.PlantHistory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cause and the action that a person gives with a decision. Either may be left out. */
record DecisionCodes(@Nullable String cause, @Nullable String action) {
    /** A code that the plant does not list is refused, because each spelling would be counted by itself. */
    static DecisionCodes read(Setting body, PlantHistory plant) {
        return new DecisionCodes(code(body, "cause", plant.causeCodes()), code(body, "action", plant.actionCodes()));
    }

    /** It covers the failures and the doubts that the verdict has now. */
    Decision.Builder decision(Verdict verdict, Disposition disposition) {
        return Decision.newBuilder()
                .setPanel(verdict.getPanel())
                .setDisposition(disposition)
                .setDespite(verdict.getHeldBy())
                .setDespiteDoubts(verdict.getDoubts().stream().map(Doubts::key).toList())
                .setPanelsKnown(1 + verdict.getAlsoMadeAt().size())
                .setCause(cause)
                .setAction(action);
    }

    private static @Nullable String code(Setting body, String key, List<String> known) {
        return body.get(key)
                .map(given -> known.stream()
                        .filter(given.text().strip()::equals)
                        .findFirst()
                        .or(() -> known.stream()
                                .filter(given.text().strip()::equalsIgnoreCase)
                                .findFirst())
                        .orElseThrow(
                                () -> given.problem("the plant has no code " + BadInputException.quote(given.text())
                                        + "; " + NameMatcher.suggest(given.text(), known))))
                .orElse(null);
    }
}
