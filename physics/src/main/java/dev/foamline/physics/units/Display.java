package dev.foamline.physics.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** SI values as short text for people. */
public final class Display {
    public static final String NONE = "-";

    private Display() {}

    /** At most {@code digits} significant digits, with no exponent and no trailing zeros. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String fixed(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }

    /** For a table, where a missing value is {@link #NONE}. */
    public static String cell(@Nullable Double value, DoubleFunction<String> format) {
        return value == null ? NONE : format.apply(value);
    }

    /** A conductivity in mW/(m·K), for a table whose header gives the unit. */
    public static String milli(@Nullable Double wattsPerMetreKelvin) {
        return cell(wattsPerMetreKelvin, value -> fixed(1000 * value, 2));
    }

    public static String percent(double fraction) {
        return number(100 * fraction, 3) + " %";
    }

    public static String celsius(double kelvin) {
        return fixed(kelvin - 273.15, 1) + " °C";
    }

    public static String conductivity(double wattsPerMetreKelvin) {
        return milli(wattsPerMetreKelvin) + " mW/(m·K)";
    }

    public static String uValue(double wattsPerSquareMetreKelvin) {
        return fixed(wattsPerSquareMetreKelvin, 3) + " W/(m²·K)";
    }

    public static String millimetres(double metres) {
        return number(1000 * metres, 5) + " mm";
    }

    /** To the hundredth of a millimetre that a gauge reads. */
    public static String depth(double metres) {
        return fixed(1000 * metres, 2) + " mm";
    }

    public static String minutes(double seconds) {
        return Math.round(seconds / 60) + " min";
    }
}
