package dev.foamline.physics.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The features that a search may choose from: every signal, the ratios of those that move in proportion, and the square of each. */
final class FeaturePool {
    final List<FeatureColumns> all = new ArrayList<>();

    FeaturePool(TrainingSet set) {
        set.profiles.forEach(profile -> all.addAll(FeatureColumns.of(profile.name(), null, set)));
        for (List<String> pair : FeatureColumns.proportionalPairs(set)) {
            all.addAll(FeatureColumns.of(pair.get(0), pair.get(1), set));
            all.addAll(FeatureColumns.of(pair.get(1), pair.get(0), set));
        }
    }

    /** Those of the same signals as one in use. They are much like it, and so may help more than they seem to by themselves. */
    List<FeatureColumns> relatedTo(List<FeatureColumns> used) {
        Set<Set<String>> read = used.stream().map(FeaturePool::signalsOf).collect(Collectors.toSet());
        return all.stream().filter(columns -> read.contains(signalsOf(columns))).toList();
    }

    private static Set<String> signalsOf(FeatureColumns columns) {
        return Set.copyOf(columns.feature.signals());
    }
}
