package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.corrfill.formats.InvalidTableException.Code;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of bounds, weights, locks and sensitivities. A slash stands for the end of a line. */
class SideFilesTest {
    private static final double OPEN = Double.POSITIVE_INFINITY;
    private static final CorrelationTable INPUT = CorrelationTable.read(text("a,b,correlation/A,B,0.5/B,C,0.5"));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b,lower,upper/A,B,0.5,/C,A,,-0.25",
                "Limits/A;B;Lower;Upper/A;B;0,5;/C;A;;-0,25/Source: risk",
                "a\tb\tlower\tupper/A\tB\t50%\tinf/C\tA\t-inf\t-.25",
                ",upper,lower,a,b,why/0,NA,0.5,A,B,peg/1,-0.25,NA,C,A,",
                "a,b,lower,upper/A,B,0.1,/C,A,,-0.25/B,A,0.5,"
            })
    void boundsAreReadInEveryForm(String file) {
        BoundsFile bounds = BoundsFile.read(text(file), INPUT);
        assertThat(bounds.pairs().pairIndex("A", "C")).isEqualTo(1);
        assertThat(bounds.lower()).containsExactly(0.5, -OPEN);
        assertThat(bounds.upper()).containsExactly(OPEN, -0.25);
    }

    @Test
    void workbooksHoldBoundsAndWeights() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Bounds");
            List<String> cells = List.of("a", "b", "lower", "upper", "A", "C");
            for (int at = 0; at < cells.size(); at++) {
                sheet.value(at / 4, at % 4, cells.get(at));
            }
            sheet.value(1, 2, 0.5);
        }
        assertThat(BoundsFile.read(new ByteArrayInputStream(out.toByteArray()), INPUT)
                        .upper())
                .containsExactly(OPEN);
        out.reset();
        MatrixFormat.XLSX.write(List.of("A", "B"), new double[][] {{0, 7}, {7, 0}}, out);
        assertThat(WeightFile.read(new ByteArrayInputStream(out.toByteArray()), INPUT)
                        .weights())
                .containsExactly(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,B,0.1,0.2                       | 1 | LAYOUT       | a,b,lower,upper
            a,b,lower,upper/A,B,0,1/A,Z,0,1   | 3 | NAME         | Line 3: "Z"
            a,b,lower,upper/A,B,0.3,0.2       | 2 | DISAGREEMENT | (A,B)
            a,b,lower,upper/A,B,,80           | 2 | OUT_OF_RANGE | upper: "80"
            a,b,lower,upper/A,B,low,          | 2 | NUMBER       | lower: "low"
            a,b,lower,upper/A,B,0.3           | 2 | LAYOUT       | 3 cells
            a,b,lower,upper/A,A,0,1           | 2 | NAME         | (A,A)
            a,b,lower,upper/A,B,0.3,/B,A,,0.2 | 3 | DISAGREEMENT | line 2
            """)
    void badBoundsNameTheirLine(String file, long line, Code code, String named) {
        assertThatThrownBy(() -> BoundsFile.read(text(file), INPUT))
                .satisfies(Tables.coded(code, line))
                .hasMessageContaining(named);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b,weight/A,B,10/B,C,0",
                "A,B,10/B,C,0/A,A,-3",
                ",A,B,C/A,-1,10,/B,10,0,0/C,,0,99",
                ",A,B,C/A,,10,/B,,,0/C,,,"
            })
    void weightsAreReadWithoutTheirDiagonal(String file) {
        WeightFile weights = WeightFile.read(text(file), INPUT);
        assertThat(weights.pairs().pairIndex("B", "C")).isEqualTo(1);
        assertThat(weights.weights()).containsExactly(10, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,weight/A,B,1/B,C,-2 | 3 | OUT_OF_RANGE | row B, column C
            ,A,B/A,1,/B,-0.5,1      | 3 | OUT_OF_RANGE | row B, column A
            a,b,weight/A,B,1/b,C,2  | 3 | NAME         | which has B,
            ,A,Z/A,1,2/Z,2,1        | 3 | NAME         | Line 3: "Z"
            ,A,B/A,,0.001/B,0.002,  | 3 | DISAGREEMENT | row B, column A
            a,b,weight/A,B,1/B,A,2  | 3 | DISAGREEMENT | row B, column A
            """)
    void badWeightsNameTheirLine(String file, long line, Code code, String named) {
        assertThatThrownBy(() -> WeightFile.read(text(file), INPUT))
                .satisfies(Tables.coded(code, line))
                .hasMessageContaining(named);
    }

    @Test
    void fileWithoutAnyWeightIsRefused() {
        assertThatExceptionOfType(InvalidTableException.class)
                .isThrownBy(() -> WeightFile.read(text("a,b,weight/A,B,/B,C,"), INPUT))
                .satisfies(Tables.coded(Code.EMPTY));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {",X,Y/X,1,2/Y,2,1|2", ",X,Y/X,1,1/Y,1,2|3"})
    void squareOfLocksHoldsOnlyZerosAndOnes(String file, long line) {
        assertThatExceptionOfType(InvalidTableException.class)
                .isThrownBy(() -> LockFile.read(text(file)))
                .satisfies(e -> assertThat(e.code()).isEqualTo(InvalidTableException.Code.NUMBER))
                .satisfies(e -> assertThat(e.line()).hasValue(line));
    }

    @Test
    void listedPairNeedsItsSensitivity() {
        assertThatExceptionOfType(InvalidTableException.class)
                .isThrownBy(() -> SensitivityFile.read(text("a,b,sensitivity/A,B,-2/B,C,"), INPUT, note -> {}))
                .satisfies(e -> assertThat(e.code()).isEqualTo(InvalidTableException.Code.NUMBER))
                .satisfies(e -> assertThat(e.line()).hasValue(3));
    }

    private static InputStream text(String lines) {
        return new ByteArrayInputStream((lines.replace('/', '\n') + "\n").getBytes(UTF_8));
    }
}
