package dev.foamline.connectors.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalMarkTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    POINT | .5           | 0.5
    POINT | −2.5E-3      | -0.0025
    POINT | 1,234,567.5  | 1234567.5
    POINT | 1'234.5      | 1234.5
    POINT | -  0.25      | -0.25
    COMMA | 1,234        | 1.234
    COMMA | 1.234        | 1234
    COMMA | -1 234,5     | -1234.5
    COMMA | +2,5e+2      | 250
    """)
    void aNumberIsReadWithOrWithoutThousands(DecimalMark mark, String cell, double number) {
        assertThat(mark.parse(cell)).hasValue(number);
        assertThat(DecimalMark.isUnreadable(cell)).isFalse();
    }

    @Test
    void everyLengthOfNumberIsRoundedAsJavaRoundsIt() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            String digits = random.ints(1 + random.nextInt(19), 0, 10)
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining());
            int point = random.nextInt(digits.length() + 1);
            String cell = List.of("", "-", "+").get(i % 3)
                    + digits.substring(0, point)
                    + (i % 5 == 0 ? "" : ".")
                    + digits.substring(point);

            assertThat(DecimalMark.POINT.parse(cell)).as(cell).hasValue(Double.parseDouble(cell));
            assertThat(DecimalMark.COMMA.parse(cell.replace('.', ','))).as(cell).hasValue(Double.parseDouble(cell));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1d", "0x1p3", "1e", "1.2.3", "12,34", "0,123", "5o", "- x", "."})
    void whatOnlyResemblesANumberIsNone(String cell) {
        assertThat(DecimalMark.POINT.parse(cell)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", "N/A", "none", "null"})
    void aBlankIsMissingButNoFailure(String cell) {
        assertThat(DecimalMark.POINT.parse(cell).orElseThrow()).isNaN();
        assertThat(DecimalMark.isUnreadable(cell)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"OVER", "NaN", "-inf", "#DIV/0!", "9.9E37", "-9,9E+37"})
    void aFailedMeasurementIsToldFromABlank(String cell) {
        assertThat(DecimalMark.isUnreadable(cell)).isTrue();
    }
}
