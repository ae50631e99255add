package dev.foamline.services.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foamline.physics.units.Property;
import dev.foamline.schemas.UnitSystem;
import dev.foamline.services.reports.plot.XyChart;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** NIST SP 811: 1 Btu·in/(h·ft²·°F) is 0.1442279 W/(m·K), R-1 is 0.1761102 m²·K/W, 1 pcf is 16.01846 kg/m³, and 1 psi is 6.894757 kPa. */
class DisplayUnitsTest {
    private final DisplayUnits us = DisplayUnits.of(UnitSystem.US, Stream.of("PIR 50 mm", "line-1"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            conductivity 23.40 mW/(m·K) is above the limit of 23.00 mW/(m·K) | conductivity 0.1622 Btu·in/(h·ft²·°F) is above the limit of 0.1595 Btu·in/(h·ft²·°F)
            30 to 40 kg/m³ at 10.0 °C.                                       | 1.873 to 2.497 pcf at 50.0 °F.
            -40.0 °C and 150 kPa                                             | -40.0 °F and 21.8 psi
            R 2.113 m²·K/W, 50.8 mm thick                                    | R 12.00 h·ft²·°F/Btu, 2.00 in thick
            20.0 ± 0.5 °C, inside the guard band of 2.0 °C                   | 68.0 ± 0.9 °F, inside the guard band of 3.6 °F
            U 0.400 W/(m²·K) loses 100 W                                     | U 0.0704 Btu/(h·ft²·°F) loses 341 Btu/h
            a sample of PIR 50 mm is 254 mm wide                             | a sample of PIR 50 mm is 10.0 in wide
            there is no panel "A 50 mm"; P-50 mm; 12 min; 3 mm²/s; 5 more    | there is no panel "A 50 mm"; P-50 mm; 12 min; 3 mm²/s; 5 more
            """)
    void quantitiesAreConvertedAndNamesAreNot(String si, String expected) {
        assertThat(us.text(si)).isEqualTo(expected);
        assertThat(DisplayUnits.SI.text(si)).isEqualTo(si);
    }

    @Test
    void aColumnIsConvertedByTheUnitInItsHeading() {
        assertThat(us.table(List.of(
                        List.of("Day", "k, mW/(m·K)", "Depth (mm)", "At"),
                        List.of("28", "14.42 to 28.85", "-", "0.0 °C"))))
                .containsExactly(
                        List.of("Day", "k, Btu·in/(h·ft²·°F)", "Depth (in)", "At"),
                        List.of("28", "0.1000 to 0.2000", "-", "32.0 °F"));
    }

    @Test
    void aChartIsConvertedByTheUnitsOnItsAxes() {
        XyChart chart = new XyChart("", "Mean temperature (°C)", "Conductivity (mW/(m·K))")
                .dots("", List.of(new XyChart.Point(100, 144.2279)))
                .inUnits(us);
        XyChart.Point point = chart.series().get(0).markers().get(0).point();
        assertThat(chart.yLabel()).isEqualTo("Conductivity (Btu·in/(h·ft²·°F))");
        assertThat(point.x()).isCloseTo(212, within(1e-9));
        assertThat(point.y()).isCloseTo(1, within(1e-6));
    }

    @Test
    void whatIsShownForAPropertyCanBeTypedAgain() {
        for (String id : Property.builtIn()) {
            Property property = Property.of(id, null);
            ShownUnit shown = us.of(property);
            assertThat(property.parse(shown.exact(0.05) + " " + shown.unit().symbol()))
                    .as(id)
                    .isCloseTo(0.05, within(1e-7));
        }
    }
}
