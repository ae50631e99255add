package dev.foamline.topologies.rules.predictions;

import dev.foamline.physics.process.Influence;
import dev.foamline.physics.process.ProcessLearner;
import dev.foamline.physics.process.ProcessModel;
import dev.foamline.physics.process.SignalWarning;
import dev.foamline.physics.process.TrackRecord;

/** A process model in words. */
public final class ModelText {
    private ModelText() {}

    /** Why it predicts, or does not yet. */
    public static String status(ProcessModel model) {
        int trials = model.record().trials().size();
        return switch (model.status()) {
            case PROVEN -> "on the last " + trials + " samples, its predictions were closer than the last sample";
            case NOT_BETTER ->
                "on the last " + trials
                        + " samples, its predictions were not clearly closer than the last sample, so it gives none";
            case NO_SIGNAL_MATTERS ->
                "no signal matters: none goes with the last " + model.samplesSeen()
                        + " samples more than chance would, so there are no predictions";
            case LEARNING ->
                model.regression().influences().isEmpty()
                        ? "no signal has shown an influence on the first " + model.samplesSeen()
                                + " samples; more may show one"
                        : "it has been tried on " + trials + " later samples, and gives no prediction before "
                                + TrackRecord.MIN_TRIALS;
        };
    }

    /** Why there is no model. */
    public static String tooFew(int samples) {
        return "a first model needs " + ProcessLearner.MIN_SAMPLES + " samples with signals, and "
                + (samples == 1 ? "there is 1" : "there are " + samples);
    }

    /** How a signal acts, such as "through agent ÷ polyol". */
    public static String shape(Influence influence) {
        if (influence.material()) {
            return "differs from lot to lot";
        }
        return (influence.ratio().isEmpty()
                        ? influence.curved() ? "" : "in a straight line"
                        : "through " + String.join(" ÷ ", influence.ratio()))
                + (influence.curved() ? (influence.ratio().isEmpty() ? "" : ", ") + "in a curve" : "");
    }

    public static String warning(SignalWarning warning) {
        return warning.signal()
                + switch (warning.kind()) {
                    case MISSING -> " is missing";
                    case FROZEN -> " seems frozen";
                    case UNUSUAL -> " is outside the model's experience";
                };
    }
}
