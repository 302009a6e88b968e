package org.corrfill.formats.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FormulaGuardTest {
    @Test
    void formulasAreGuardedAndOrdinaryLabelsAreNot() {
        assertThat(Stream.of("=A1", "+1", "-x", "@a", " =a", "\t=a", "'=a", "'a", "'", "EUR-USD")
                        .map(FormulaGuard::escape))
                .containsExactly("'=A1", "'+1", "'-x", "'@a", "' =a", "'\t=a", "''=a", "'a", "'", "EUR-USD");
    }

    @Test
    void guardIsReversibleForEveryLabel() {
        Random random = new Random(3);
        for (int trial = 0; trial < 2000; trial++) {
            StringBuilder label = new StringBuilder();
            random.ints(trial % 6, 0, 6).forEach(c -> label.append("''=- a".charAt(c)));
            assertThat(FormulaGuard.unescape(FormulaGuard.escape(label.toString())))
                    .isEqualTo(label.toString());
        }
    }
}
