package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class MatrixFormatTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    @Test
    void squareHasAnEmptyCornerAndNoNeedlessDigits() {
        MatrixFormat.CSV.write(List.of("X", "€"), new double[][] {{1, -0.25}, {-0.25, 1}}, out);
        assertThat(out.toString(UTF_8)).isEqualTo(",X,€\nX,1,-0.25\n€,-0.25,1\n");
    }

    @Test
    void namesAndBitsSurviveARoundTrip() {
        List<String> names = List.of("a,b", "say \"a\"", "two\nlines", "#1", "円😀", "1.0", "NA", "\\");
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            double[][] matrix = new double[names.size()][names.size()];
            for (int i = 0; i < matrix.length; i++) {
                matrix[i][i] = 1;
                for (int j = 0; j < i; j++) {
                    int exponent = random.nextBoolean() ? 0 : -random.nextInt(1100);
                    matrix[i][j] = Math.scalb(random.nextDouble(-1, 1), exponent);
                    matrix[j][i] = matrix[i][j];
                }
            }
            out.reset();
            MatrixFormat.CSV.write(names, matrix, out);
            CorrelationTable table = CorrelationTable.read(new ByteArrayInputStream(out.toByteArray()));
            assertThat(table.correlation()).isEqualTo(PartialCorrelation.of(names, matrix));
        }
    }

    @Test
    void matrixThatIsNotFullIsRefusedBeforeAnythingIsWritten() {
        List<String> names = List.of("X", "Y");
        for (double[][] matrix : new double[][][] {{{1, 0}}, {{1, 0}, {0}}, {{1, 0}, {Double.NaN, 1}}}) {
            assertThatIllegalArgumentException().isThrownBy(() -> MatrixFormat.CSV.write(names, matrix, out));
        }
        assertThat(out.size()).isZero();
    }

    @Test
    void failedWriteIsNotSwallowed() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        assertThatThrownBy(() -> MatrixFormat.CSV.write(List.of("X"), new double[][] {{1}}, closed))
                .isInstanceOf(UncheckedIOException.class);
    }
}
