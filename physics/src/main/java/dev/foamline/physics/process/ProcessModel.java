package dev.foamline.physics.process;

/**
 * One fit for one property of one product on one line. It holds for panels from the minute in which its last sample was known.
 *
 * @param lastSample the latest that was known when it was fitted
 * @param samplesSeen how many were known then, with those that it left out
 * @param record of the models before it
 */
public record ProcessModel(Regression regression, ProcessSample lastSample, int samplesSeen, TrackRecord record) {
    /** Whether a model may speak. */
    public enum Status {
        /** Its record is too short to judge it by. */
        LEARNING,
        /** It found no signal and no lot that goes with the property. */
        NO_SIGNAL_MATTERS,
        /** Its predictions have not clearly beaten the last sample. */
        NOT_BETTER,
        /** They have, so it predicts. */
        PROVEN
    }

    /** With fewer samples, even a strong signal may not show. */
    private static final int SAMPLES_TO_RULE_OUT = 40;

    /** Returns whether it may speak, and if not, why. */
    public Status status() {
        if (regression.influences().isEmpty()) {
            return samplesSeen < SAMPLES_TO_RULE_OUT ? Status.LEARNING : Status.NO_SIGNAL_MATTERS;
        }
        return record.proven()
                ? Status.PROVEN
                : record.trials().size() < TrackRecord.MIN_TRIALS ? Status.LEARNING : Status.NOT_BETTER;
    }

    /** Returns the first minute whose panels it predicts. */
    public long firstMinute() {
        return lastSample.known();
    }
}
