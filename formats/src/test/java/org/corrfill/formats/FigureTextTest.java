package org.corrfill.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FigureTextTest {
    @ParameterizedTest
    @CsvSource({
        "0.0125647841, 0.0126",
        "-11.14743132, -11.1474",
        "0.7, 0.7",
        "1200, 1200",
        "-0.0, 0",
        "1e-6, 1e-6",
        "-1.234e-5, -1.2e-5",
        "9.999e-5, 0.0001",
        "4.9e-324, 4.9e-324",
        "0.99996, 0.99996",
        "-1.0000123, -1.000012",
        "0.9999999999999999, 1"
    })
    void figureHasFourDecimalsUnlessItWouldPassForZeroOrOne(double value, String text) {
        assertEquals(text, FigureText.of(value));
    }

    @ParameterizedTest
    @CsvSource({"0.04, 0.0400", "0, 0.0000", "-1e-6, -1e-6", "0.99996, 0.99996"})
    void columnHasFourDecimalsAtLeast(double value, String text) {
        assertEquals(text, FigureText.padded(value, 0));
    }

    @ParameterizedTest
    @CsvSource({"0.5000123, 1.23e-5, 0.500012", "0.5123456, -0.01, 0.5123", "0.5123456, 1e-16, 0.5123"})
    void smallMoveShowsUnlessItIsRounding(double value, double move, String text) {
        assertEquals(text, FigureText.of(value, move));
    }
}
