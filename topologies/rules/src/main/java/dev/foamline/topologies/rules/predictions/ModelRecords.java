package dev.foamline.topologies.rules.predictions;

import dev.foamline.physics.fitting.Candidate;
import dev.foamline.physics.process.Drift;
import dev.foamline.physics.process.Feature;
import dev.foamline.physics.process.Influence;
import dev.foamline.physics.process.LagWindow;
import dev.foamline.physics.process.Minutes;
import dev.foamline.physics.process.ProcessModel;
import dev.foamline.physics.process.ProcessSample;
import dev.foamline.physics.process.Regression;
import dev.foamline.physics.process.SignalProfile;
import dev.foamline.physics.process.SignalTiming;
import dev.foamline.physics.process.Term;
import dev.foamline.physics.process.TrackRecord;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.ModelLots;
import dev.foamline.schemas.ModelParameters;
import dev.foamline.schemas.ModelSignal;
import dev.foamline.schemas.ModelStatus;
import dev.foamline.schemas.ModelTerm;
import dev.foamline.schemas.ModelTrial;
import dev.foamline.schemas.ModelWindow;
import dev.foamline.schemas.SignalInfluence;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.topologies.rules.store.RecordSizes;
import dev.foamline.topologies.rules.trust.TimeBounds;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Turns a process model into the event that records it, and back, with no loss. */
public final class ModelRecords {
    private static final int ALGORITHM_VERSION = 1;
    private static final int MAX_EVENT_KIB = 400;
    private static final int SECONDS_PER_MINUTE = 60;

    /** With less noise than this share of its slow change, two samples of one panel could not be told apart. */
    private static final double MIN_NOISE_SHARE = 1e-4;

    private ModelRecords() {}

    /** Still without what it is of, its version, what it replaces, and its fingerprint. */
    public static FittedModel.Builder toRecord(ProcessModel model) {
        Regression fit = model.regression();
        ModelParameters parameters = ModelParameters.newBuilder()
                .setMaxLag(fit.timing().maxLag())
                .setLags(fit.timing().lags())
                .setDistances(fit.timing().distances())
                .setSpeed(fit.timing().speed())
                .setLevel(fit.level())
                .setTerms(fit.terms().stream().map(ModelRecords::toRecord).toList())
                .setCovariance(fit.covariance())
                .setNoise(fit.drift().noise())
                .setWander(fit.drift().wander())
                .setMemory(fit.drift().memory())
                .setLots(fit.drift().lots().stream()
                        .map(lot -> new ModelLots(lot.material(), lot.lag(), lot.deviation()))
                        .toList())
                .setSignals(fit.signals().stream()
                        .map(each -> new ModelSignal(
                                each.name(),
                                each.interval(),
                                each.frozenAfter(),
                                each.low(),
                                each.high(),
                                each.deviation()))
                        .toList())
                .setSamplesFitted(fit.samples())
                .setLastSampleMadeAt(Minutes.end(model.lastSample().made()))
                .setLastSampleValue(model.lastSample().value())
                .setTrials(model.record().trials().stream()
                        .map(trial -> new ModelTrial(trial.error(), trial.deviation(), trial.lastSampleError()))
                        .toList())
                .setProven(model.record().proven())
                .build();
        return FittedModel.newBuilder()
                .setEffectiveFrom(Minutes.end(model.firstMinute()))
                .setStatus(ModelStatus.valueOf(model.status().name()))
                .setReason(ModelText.status(model))
                .setSamples(model.samplesSeen())
                .setInfluences(fit.influences().stream()
                        .map(each -> new SignalInfluence(
                                each.signal(),
                                SECONDS_PER_MINUTE * each.lag(),
                                each.effect(),
                                each.ratio(),
                                each.curved(),
                                each.material(),
                                ModelText.shape(each)))
                        .toList())
                .setAlgorithm(ALGORITHM_VERSION)
                .setParameters(parameters);
    }

    /** Throws IllegalArgumentException with the reason if it is not a model that could be applied. */
    public static ProcessModel fromRecord(FittedModel model) {
        ModelParameters given = model.getParameters();
        Regression fit = new Regression(
                new SignalTiming(given.getMaxLag(), given.getLags(), given.getDistances(), given.getSpeed()),
                given.getLevel(),
                given.getTerms().stream().map(ModelRecords::fromRecord).toList(),
                given.getCovariance(),
                new Drift(
                        given.getNoise(),
                        given.getWander(),
                        given.getMemory(),
                        given.getLots().stream()
                                .map(lot -> new Drift.LotEffect(lot.getMaterial(), lot.getLag(), lot.getDeviation()))
                                .toList()),
                given.getSignals().stream()
                        .map(each -> new SignalProfile(
                                each.getName(),
                                each.getInterval(),
                                each.getFrozenAfter(),
                                each.getLow(),
                                each.getHigh(),
                                each.getDeviation()))
                        .toList(),
                model.getInfluences().stream()
                        .map(each -> new Influence(
                                each.getSignal(),
                                each.getLag() / SECONDS_PER_MINUTE,
                                each.getEffect(),
                                each.getRatio(),
                                each.getCurved(),
                                each.getMaterial()))
                        .toList(),
                given.getSamplesFitted());
        return new ProcessModel(
                fit,
                ProcessSample.of(
                        given.getLastSampleMadeAt().toEpochMilli(),
                        model.getEffectiveFrom().toEpochMilli(),
                        given.getLastSampleValue()),
                model.getSamples(),
                new TrackRecord(
                        given.getTrials().stream()
                                .map(trial -> new TrackRecord.Trial(
                                        trial.getError(), trial.getDeviation(), trial.getLastSampleError()))
                                .toList(),
                        given.getProven()));
    }

    /** Throws IllegalArgumentException with the reason if a stage could not rely on the event. */
    public static void check(FittedModel model) {
        Ids.check("product", model.getProduct());
        Ids.check("property", model.getProperty());
        Optional.ofNullable(model.getUnit()).ifPresent(unit -> Ids.check("unit", unit));
        TimeBounds.requireWithin("time from which the model holds", model.getEffectiveFrom());
        TimeBounds.requireWithin("time from which it replaces others", model.getReplacesFrom());
        TimeBounds.requireWithin(
                "time of its last sample", model.getParameters().getLastSampleMadeAt());
        RecordSizes.check("model", model, MAX_EVENT_KIB);
        Drift drift = fromRecord(model).regression().drift();
        double largest = DoubleStream.concat(
                        DoubleStream.of(drift.wander()), drift.lots().stream().mapToDouble(Drift.LotEffect::deviation))
                .map(Math::abs)
                .max()
                .orElseThrow();
        if (model.getAlgorithm() != ALGORITHM_VERSION) {
            throw new IllegalArgumentException(
                    "the model is of algorithm " + model.getAlgorithm() + ", which this version does not know");
        } else if (model.getReplacesFrom().isAfter(model.getEffectiveFrom())
                || !isFinite(model)
                || drift.noise() < MIN_NOISE_SHARE * largest) {
            throw new IllegalArgumentException("the model's numbers are impossible");
        }
    }

    private static boolean isFinite(@Nullable Object value) {
        if (value instanceof SpecificRecord record) {
            return record.getSchema().getFields().stream().allMatch(field -> isFinite(record.get(field.pos())));
        } else if (value instanceof List<?> items) {
            return items.stream().allMatch(ModelRecords::isFinite);
        }
        return !(value instanceof Double number) || Double.isFinite(number);
    }

    private static ModelTerm toRecord(Term term) {
        return ModelTerm.newBuilder()
                .setSignal(term.feature().signal())
                .setDivisor(term.feature().divisor())
                .setCentre(term.feature().centre())
                .setSquared(term.feature().squared())
                .setWindows(term.windows().stream()
                        .map(window -> new ModelWindow(
                                window.model().lag(), window.model().width(), window.weight()))
                        .toList())
                .setCoefficient(term.coefficient())
                .setMean(term.mean())
                .setDeviation(term.deviation())
                .setLow(term.low())
                .setHigh(term.high())
                .build();
    }

    private static Term fromRecord(ModelTerm term) {
        return new Term(
                new Feature(term.getSignal(), term.getDivisor(), term.getCentre(), term.getSquared()),
                term.getWindows().stream()
                        .map(window -> new Candidate<>(
                                new LagWindow(window.getLag(), window.getWidth()), window.getProbability()))
                        .toList(),
                term.getCoefficient(),
                term.getMean(),
                term.getDeviation(),
                term.getLow(),
                term.getHigh());
    }
}
