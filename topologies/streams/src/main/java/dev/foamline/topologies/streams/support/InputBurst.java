package dev.foamline.topologies.streams.support;

/** Whether one processor's records are coming much faster than a plant makes them. Times are in epoch milliseconds. */
final class InputBurst {
    /** A longer pause ends a run of records. The end of a backlog takes about this long to pass from one stage to the next. */
    private static final long MAX_PAUSE_MILLIS = 300;

    /** A burst has this many records, and one more for each few milliseconds that it lasts. */
    private static final int MIN_RECORDS = 100;

    private static final int MILLIS_PER_RECORD = 5;

    private long beganAt;
    private long lastAt;
    private long records;

    void count(long now) {
        if (Math.abs(now - lastAt) > MAX_PAUSE_MILLIS || records < (now - beganAt) / MILLIS_PER_RECORD) {
            beganAt = now;
            records = 0;
        }
        records++;
        lastAt = now;
    }

    boolean isOn(long now) {
        return Math.abs(now - lastAt) <= MAX_PAUSE_MILLIS
                && records >= MIN_RECORDS + (lastAt - beganAt) / MILLIS_PER_RECORD;
    }
}
