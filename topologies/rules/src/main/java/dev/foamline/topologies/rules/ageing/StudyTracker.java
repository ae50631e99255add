package dev.foamline.topologies.rules.ageing;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.stages.StudyUpdate;
import dev.foamline.topologies.rules.store.DeferredWork;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Keeps the studies of one partition and the finished ones of all, and continues each forecast with those of its product. */
public final class StudyTracker {
    /** Fitting a study again takes about as long as so many reads of a store. */
    private static final int COST_OF_A_FIT = 1000;

    private final SortedStore<AgeingResult> studies;
    private final SortedStore<String> index;
    private final DeferredWork deferredWork;
    private final BiConsumer<String, @Nullable AgeingResult> publish;

    public StudyTracker(
            SortedStore<AgeingResult> studies,
            SortedStore<String> index,
            DeferredWork deferredWork,
            BiConsumer<String, @Nullable AgeingResult> publish) {
        this.studies = studies;
        this.index = index;
        this.deferredWork = deferredWork;
        this.publish = publish;
    }

    /** One for the study's own partition, and one for all. */
    public static List<StudyUpdate> updates(@Nullable AgeingResult result) {
        boolean finished =
                result != null && result.getTest().getProduct() != null && StudyContinuation.isFinished(result);
        return List.of(new StudyUpdate(result, false), new StudyUpdate(finished ? result : null, true));
    }

    public void apply(String study, StudyUpdate update) {
        if (update.getForOthers()) {
            putFinished(study, update.getResult());
        } else {
            putOwn(study, update.getResult());
        }
    }

    /** Continues the first forecast of a range, and returns what that cost. */
    public int doDeferredWork(String from, String until) {
        List<SortedStore.Entry<String>> found = index.first(from, until, 2);
        if (found.size() > 1) {
            deferredWork.addRange(found.get(1).key(), until);
        }
        found.stream().limit(1).forEach(entry -> publishContinued(requireNonNull(studies.get(ownKey(entry.value())))));
        return COST_OF_A_FIT;
    }

    private void putOwn(String study, @Nullable AgeingResult result) {
        Optional.ofNullable(studies.delete(ownKey(study)))
                .ifPresent(old -> index.put(StoreKeys.of(forecastsOf(product(old)), study), null));
        if (result == null || result.getTest().getProduct() == null || !StudyContinuation.isForecast(result)) {
            publish.accept(study, result);
            return;
        }
        studies.put(ownKey(study), result);
        index.put(StoreKeys.of(forecastsOf(product(result)), study), study);
        publishContinued(result);
    }

    private void putFinished(String study, @Nullable AgeingResult result) {
        String pointer = StoreKeys.of("finished-at", study);
        Optional.ofNullable(index.delete(pointer)).map(studies::delete).ifPresent(this::continueAgain);
        if (result != null) {
            String key = StoreKeys.of(finishedOf(product(result)), StudyContinuation.begunAt(result), study);
            studies.put(key, result);
            index.put(pointer, key);
            continueAgain(result);
        }
    }

    private void continueAgain(AgeingResult finished) {
        String owner = forecastsOf(product(finished));
        deferredWork.addRange(StoreKeys.of(owner, ""), StoreKeys.end(owner));
    }

    private void publishContinued(AgeingResult forecast) {
        String owner = finishedOf(product(forecast));
        // More than are used, because some may be of other layers or temperatures.
        List<AgeingResult> others = new ArrayList<>(
                studies.last(StoreKeys.of(owner, ""), StoreKeys.end(owner), 3 * StudyContinuation.MAX_EARLIER).stream()
                        .map(SortedStore.Entry::value)
                        .filter(other -> !other.getStudy().equals(forecast.getStudy()))
                        .toList());
        Collections.reverse(others);
        publish.accept(forecast.getStudy(), StudyContinuation.of(forecast, others));
    }

    private static String product(AgeingResult study) {
        return requireNonNull(study.getTest().getProduct());
    }

    private static String ownKey(String study) {
        return StoreKeys.of("own", study);
    }

    private static String forecastsOf(String product) {
        return StoreKeys.of("forecast", product);
    }

    private static String finishedOf(String product) {
        return StoreKeys.of("finished", product);
    }
}
