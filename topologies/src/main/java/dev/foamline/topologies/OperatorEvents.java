package dev.foamline.topologies;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Retraction;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.topologies.conductivity.ResultStage;
import dev.foamline.topologies.rig.TestDescriptions;
import java.time.Duration;
import java.util.function.BiConsumer;

/** Checks what a person did, and keys it by its instrument or source. */
final class OperatorEvents {
    private OperatorEvents() {}

    static void accept(String key, OperatorEvent event, BiConsumer<String, OperatorEvent> out) {
        Ids.check("event's id", event.getId());
        TestNamed naming = event.getTestNamed();
        Retraction retraction = event.getRetraction();
        if (naming != null && retraction == null) {
            TestDescriptions.check(naming.getTest());
            Duration span = Duration.between(naming.getFrom(), naming.getUntil());
            if (span.toMillis() <= 0 || span.compareTo(ResultStage.LONGEST_NAMING) > 0) {
                throw new IllegalArgumentException("a named test must end after it begins, and within 31 days");
            }
            out.accept(Ids.check("instrument", naming.getInstrument()), event);
        } else if (retraction != null && naming == null && requireNonNullElse(retraction.getRow(), 1) > 0) {
            out.accept(Ids.check("source", retraction.getSource()), event);
        } else {
            throw new IllegalArgumentException(
                    "an operator event must hold exactly one of testNamed and retraction, whose rows count from 1");
        }
    }
}
