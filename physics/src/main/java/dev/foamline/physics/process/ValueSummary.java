package dev.foamline.physics.process;

/** The values of an array that are not NaN. With none, the mean is NaN. */
record ValueSummary(int count, double mean, double deviation, double low, double high) {
    static ValueSummary of(double[] values) {
        int count = 0;
        double sum = 0;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                count++;
                sum += value;
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        double mean = low == high ? low : sum / count;
        double squares = 0;
        for (double value : values) {
            squares += Double.isNaN(value) ? 0 : (value - mean) * (value - mean);
        }
        return new ValueSummary(count, mean, count > 1 ? Math.sqrt(squares / (count - 1)) : 0, low, high);
    }
}
