package org.corrfill.formats.cells;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DigitsTest {
    @Test
    void digitsAreTheShortestOnEveryJdk() {
        // JDK 17 prints these as 1.9999999999999998E23 and 2.82879384806159008E17.
        assertThat(Digits.of(2e23)).isEqualTo("2.0E23");
        assertThat(Digits.of(2.82879384806159E17)).isEqualTo("2.82879384806159E17");
        assertThat(Digits.of(-0.0)).isEqualTo("-0");
    }

    @Test
    void shortEntriesHaveNoExponent() {
        assertThat(Digits.ofEntry(-0.0004)).isEqualTo("-0.0004");
        assertThat(Digits.ofEntry(12345678.25)).isEqualTo("12345678.25");
        assertThat(Digits.ofEntry(1e-300)).isEqualTo("1.0E-300");
        assertThat(Digits.ofEntry(1.2345678901234567e-4)).isEqualTo("1.2345678901234567E-4");
    }
}
