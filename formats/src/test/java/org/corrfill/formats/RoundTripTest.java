package org.corrfill.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
    private static final List<String> LABELS = List.of(
            "1",
            "2",
            "0",
            "0.5",
            "1,5",
            "NA",
            "-",
            "?",
            "50%",
            "a,b",
            "say \"x\"",
            "0.3**",
            "*",
            "two\nlines",
            "cr\rx",
            "a;b",
            "a;1;b",
            "tab\there",
            "=A1",
            "'=A1",
            "'",
            "#N/A",
            "# x",
            "Note:",
            "a",
            "b",
            "correlation",
            "€ é",
            "_x0041_",
            "CAC 40",
            "<NA>",
            "sep=;",
            "Table");

    @ParameterizedTest
    @ValueSource(strings = {"CSV", "TSV", "XLSX"})
    void whatIsWrittenReadsBackWithTheSameLabelsAndBits(MatrixFormat format) {
        Random random = new Random(6);
        for (int trial = 0; trial < (format == MatrixFormat.XLSX ? 150 : 1500); trial++) {
            List<String> labels = new ArrayList<>(LABELS);
            Collections.shuffle(labels, random);
            int n = 1 + random.nextInt(5);
            double[][] matrix = new double[n][n];
            for (int i = 0; i < n; i++) {
                matrix[i][i] = 1;
                for (int j = 0; j < i; j++) {
                    matrix[i][j] =
                            random.nextInt(4) == 0 ? 0 : (2 * random.nextDouble() - 1) / (1 << random.nextInt(30));
                    matrix[j][i] = matrix[i][j];
                }
            }
            PartialCorrelation known = PartialCorrelation.of(labels.subList(0, n), matrix);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            if (trial % 2 == 0) {
                format.write(known.variables(), matrix, out);
            } else {
                format.writePairs(known.graph(), List.of(), matrix, false, out);
            }
            String about = "trial " + trial + " " + known.variables();
            try {
                assertThat(Tables.read(out.toByteArray(), ReadOptions.defaults())
                                .correlation())
                        .as(about)
                        .isEqualTo(known);
            } catch (InvalidTableException e) {
                throw new AssertionError(about + " " + e.getMessage(), e);
            }
        }
    }
}
