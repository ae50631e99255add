package dev.foamline.ops.server.replay;

import dev.foamline.schemas.Assignment;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.TestNamed;
import dev.foamline.topologies.rules.conductivity.TestNameResolver;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What people have said that ties one panel or source to another. Such actions are few, so they are held in memory. */
final class OperatorHistory {
    private final Map<String, Set<String>> sourcesByPanel = new HashMap<>();
    private final Map<String, Set<String>> panelsBySource = new HashMap<>();
    private final Map<String, NavigableMap<Instant, List<TestNamed>>> waitingByInstrument = new HashMap<>();
    private final Map<String, List<TestNamed>> waitingByPanel = new HashMap<>();
    private final Set<String> retracted = new HashSet<>();

    OperatorHistory(Stream<OperatorEvent> actions) {
        actions.forEach(action -> {
            Optional.ofNullable(action.getAssignment()).ifPresent(this::add);
            Optional.ofNullable(action.getTestNamed())
                    .filter(TestNamed::getOneTest)
                    .ifPresent(this::add);
            Optional.ofNullable(action.getRetraction()).ifPresent(retraction -> retracted.add(retraction.getSource()));
        });
    }

    /** The sources with a row that was moved to a panel. */
    Set<String> sourcesAssignedTo(String panel) {
        return sourcesByPanel.getOrDefault(panel, Set.of());
    }

    /** The panels to which a source's rows were moved. */
    Set<String> panelsAssignedFrom(String source) {
        return panelsBySource.getOrDefault(source, Set.of());
    }

    /** The names for one test that were given with a panel's id. */
    List<TestNamed> waitingNamesOf(String panel) {
        return waitingByPanel.getOrDefault(panel, List.of());
    }

    /** The names for one test whose periods overlap a time from {@code first} up to and with {@code last}. */
    List<TestNamed> waitingNamesIn(String instrument, Instant first, Instant last) {
        return waitingByInstrument
                .getOrDefault(instrument, Collections.emptyNavigableMap())
                .subMap(first.minus(TestNameResolver.MAX_NAMING_PERIOD), true, last, true)
                .values()
                .stream()
                .flatMap(List::stream)
                .filter(naming -> naming.getUntil().isAfter(first))
                .toList();
    }

    /** Sources that have had a retraction. They may have no live result, and yet take a name. */
    Set<String> retractedSources() {
        return retracted;
    }

    private void add(Assignment assignment) {
        sourcesByPanel
                .computeIfAbsent(assignment.getPanel(), first -> new HashSet<>())
                .add(assignment.getSource());
        panelsBySource
                .computeIfAbsent(assignment.getSource(), first -> new HashSet<>())
                .add(assignment.getPanel());
    }

    private void add(TestNamed naming) {
        waitingByInstrument
                .computeIfAbsent(naming.getInstrument(), first -> new TreeMap<>())
                .computeIfAbsent(naming.getFrom(), first -> new ArrayList<>())
                .add(naming);
        Optional.ofNullable(naming.getTest().getPanel())
                .ifPresent(panel -> waitingByPanel
                        .computeIfAbsent(panel, first -> new ArrayList<>())
                        .add(naming));
    }
}
