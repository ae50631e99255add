package dev.foamline.services.units;

import dev.foamline.physics.units.Display;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Stream;

/** A US unit, with the SI unit that it replaces in Foamline's own text. */
enum UsUnit {
    CONDUCTIVITY("mW/(m·K)", "Btu·in/(h·ft²·°F)", 144.227_889),
    CONDUCTIVITY_IN_WATTS("W/(m·K)", "Btu·in/(h·ft²·°F)", 0.144_227_889),
    R_VALUE("m²·K/W", "h·ft²·°F/Btu", 0.176_110_184),
    U_VALUE("W/(m²·K)", "Btu/(h·ft²·°F)", 5.678_263_3),
    HEAT_FLUX("W/m²", "Btu/(h·ft²)", 3.154_590_745),
    LOSS_PER_LENGTH("W/m", "Btu/(h·ft)", 0.961_519_259),
    DENSITY("kg/m³", "pcf", 16.018_463_374),
    MASS_PER_AREA("kg/m²", "lb/ft²", 4.882_427_636),
    STRESS("kPa", "psi", 6.894_757_293),
    LARGE_STRESS("MPa", "psi", 0.006_894_757_293),
    THICKNESS("mm", "in", 25.4),
    AREA("m²", "ft²", 0.092_903_04),
    VOLUME("m³", "ft³", 0.028_316_846_592),
    MASS("kg", "lb", 0.453_592_37),
    HEAT_FLOW("W", "Btu/h", 0.293_071_070),
    LENGTH("m", "ft", 0.3048),
    TEMPERATURE("°C", "°F", 5.0 / 9);

    private static final int MIN_DIGITS = 3;
    private static final int MAX_DECIMALS = 9;

    final String siSymbol;
    final String symbol;

    /** In the SI unit that it replaces. */
    final double size;

    UsUnit(String siSymbol, String symbol, double size) {
        this.siSymbol = siSymbol;
        this.symbol = symbol;
        this.size = size;
    }

    static Optional<UsUnit> replacing(String siSymbol) {
        return Stream.of(values())
                .filter(unit -> unit.siSymbol.equals(siSymbol))
                .findFirst();
    }

    double convert(double value, boolean isDifference) {
        return value / size + (this == TEMPERATURE && !isDifference ? 32 : 0);
    }

    /** About as fine as the number was written, and with at least three digits. */
    String convert(String number, boolean isDifference) {
        BigDecimal written = new BigDecimal(number.replace('−', '-'));
        double value = convert(written.doubleValue(), isDifference);
        int decimals = written.scale() + (int) Math.round(Math.log10(size));
        if (value != 0 && this != TEMPERATURE) {
            // A foam's density in pcf begins with 1 or 2, so three digits would be coarser than a balance.
            int digits = isDifference ? MIN_DIGITS - 1 : this == DENSITY ? MIN_DIGITS + 1 : MIN_DIGITS;
            decimals = Math.max(decimals, digits - 1 - (int) Math.floor(Math.log10(Math.abs(value))));
        }
        return Display.fixed(value, Math.max(0, Math.min(MAX_DECIMALS, decimals)));
    }
}
