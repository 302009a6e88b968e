package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables here, a slash ends a line. */
class CorrelationTableTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                ",X,Y,Z/X,1,0.5,/Y,0.5,1,0/Z,,0,1/",
                "name,X,Y,Z\r/X,1.0,5e-1,\r/Y,+.5,1,0\r/Z,,0,1",
                "\uFEFF\"\",\"X\", Y ,Z\u00A0//X,1, 0.5, /Y,0.5,1,0/Z,,0,1/,,,/",
                ",X,Y,Z/X,,,/Y,0.5,,/Z,,0,",
                ",X,Y,Z/X,1,0.5,/Y,,1,0/Z,,,1",
                "a,b,correlation/X,Y,0.5/Y,Z,0",
                "\uFEFFA,B,Correlation/X,X,1/X, Y,0.5/Y,X,0.50/X,Z,/Y,Z,0"
            })
    void bothLayoutsKeepZerosAndLeaveBlanksUnknown(String text) {
        assertThat(read(text).correlation())
                .isEqualTo(PartialCorrelation.builder()
                        .set("X", "Y", 0.5)
                        .set("Y", "Z", 0)
                        .build());
    }

    @Test
    void variableWithNoKnownPairKeepsItsPlace() {
        assertThat(read("a,b,correlation/Z,Z,1/Y,X,0.1/W,X,").graph().variables())
                .containsExactly("Z", "Y", "X", "W");
    }

    @Test
    void notesCountOneSidedAndRepeatedPairs() {
        assertThat(read(",X,Y/X,1,0.5/Y,0.5,1").notes()).isEmpty();
        assertThat(read(",X,Y/X,1,/Y,0.5,1").notes())
                .containsExactly("Pairs given on one side of the diagonal only, and taken as known: 1.");
        assertThat(read("a,b,correlation/X,Y,0.5/Y,X,0.5").notes())
                .containsExactly("Rows that repeat an earlier pair and its value: 1.");
    }

    @Test
    void entryBeyondOneIsReadButIsNoCorrelation() {
        CorrelationTable table = read(",X,Y/X,1,-1.20/Y,-1.2,");
        assertThat(table.values()).containsExactly(-1.2);
        assertThat(table.diagonal()).isEqualTo(new double[] {1, Double.NaN});
        InvalidTableException e = catchThrowableOfType(InvalidTableException.class, table::correlation);
        assertThat(e)
                .hasMessageStartingWith("Line 2, row X, column Y: \"-1.20\"")
                .satisfies(Tables.coded(Code.OUT_OF_RANGE, 2));
        assertThat(e.variables()).containsExactly("X", "Y");
        assertThat(e.text()).hasValue("-1.20");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",X,Y/X,1,-1.0000000000000002/Y,-1,1",
                "a,b,correlation/X,Y,-1.00000000009",
                ",-1.0000000000000002/-1.0000000000000002,"
            })
    void noiseBeyondOneIsAPegWithANote(String text) {
        CorrelationTable table = read(text);
        assertThat(table.correlation().values()).containsExactly(-1);
        assertThat(table.unboundedCorrelations()).containsExactly(-1);
        assertThat(table.notes()).anyMatch(note -> note.contains("taken as pegs"));
    }

    @Test
    void noiseHasOneBoundForCorrelationsAndCovariances() {
        CorrelationTable within = read(",X,Y/X,4,6.0000000005/Y,,9");
        assertThat(within.covariance().correlation().values()).containsExactly(1);
        assertThat(within.notes()).anyMatch(note -> note.endsWith("taken as pegs: (X,Y)."));
        CorrelationTable beyond = read(",X,Y/X,4,6.0000000007/Y,,9");
        assertThatThrownBy(beyond::covariance).satisfies(Tables.coded(Code.OUT_OF_RANGE));
        assertThat(beyond.notes()).noneMatch(note -> note.contains("pegs"));
        assertThatThrownBy(read("a,b,correlation/X,Y,1.00000000011")::correlation)
                .satisfies(Tables.coded(Code.OUT_OF_RANGE));
    }

    @Test
    void covarianceNearOneIsNoPeg() {
        CorrelationTable table = read(",X,Y/X,4,1.00000000001/Y,,4");
        assertThat(table.covariance().scaledValues()).containsExactly(1.00000000001 / 4);
        assertThat(table.notes()).noneMatch(note -> note.contains("pegs"));
    }

    @ParameterizedTest
    @ValueSource(strings = {",X,Y/X,4,3/Y,3,9", "a,b,correlation/X,Y,3/X,X,4/Y,Y,9"})
    void covariancesAreScaledByTheDiagonal(String text) {
        assertThat(read(text).covariance().correlation().values()).containsExactly(0.5);
        assertThatThrownBy(read(text)::correlation)
                .satisfies(Tables.coded(Code.DIAGONAL))
                .hasMessageContaining("row X, column X: \"4\"")
                .satisfies(Tables.advising(Option.COVARIANCE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,X,Y/X,4,1/Y,1,   | DIAGONAL     | 0 | Y | Y | Y: ""
            ,X,Y/X,4,0/Y,0,-1 | DIAGONAL     | 3 | Y | Y | Y: "-1"
            ,X,Y/X,4,1/Y,1,0  | OUT_OF_RANGE | 0 | X | Y | since "Y"
            ,X,Y/X,0,1/Y,1,4  | OUT_OF_RANGE | 0 | X | Y | since "X"
            ,X,Y/X,4,9/Y,9,9  | OUT_OF_RANGE | 0 | X | Y | 1.5
            """)
    void impossibleCovarianceIsNamed(String text, Code code, long line, String row, String column, String shown) {
        assertThatThrownBy(read(text)::covariance)
                .satisfies(Tables.coded(code, line))
                .satisfies(Tables.blaming(row, column))
                .hasMessageContaining(shown);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5x", "O.5", "1d", "1f", "0x1p-1", "Infinity", "1e999", "0..5", "1e", "0. 5"})
    void textThatIsNoDecimalIsRefusedWithItsPlace(String cell) {
        assertThatThrownBy(() -> read(",X,Y/X,1,/Y," + cell + ",1"))
                .satisfies(Tables.coded(Code.NUMBER, 3))
                .hasMessageStartingWith("Line 3, row Y, column X: \"" + cell + "\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /                               | EMPTY        | 0 | empty
            a,b,correlation                 | EMPTY        | 0 | header
            just words                      | EMPTY        | 0 | line 1
            ,X,X/X,1,/X,,1                  | NAME         | 1 | cells 2 and 3
            ,X,,Y/X,1,,0.5                  | AMBIGUOUS    | 1 | Line 1: "Y"
            ,X,Y/X,1,0.5                    | AMBIGUOUS    | 1 | Line 1: "Y"
            ,X,Y/X,1,0.5/Z,0.4,0.2          | AMBIGUOUS    | 3 | Line 3: "Z"
            ,X/X,1/Y,1                      | AMBIGUOUS    | 3 | Line 3: "Y"
            ,X,Y/X,1,0,5/Y,0,5,1            | LAYOUT       | 2 | 4 cells
            ,X,Y/X,1,0.5/Y,0.6,1            | DISAGREEMENT | 3 | row Y, column X: "0.6"
            a,b,correlation/X,Y,0.5/Y,X,0.4 | DISAGREEMENT | 3 | row Y, column X: "0.4"
            a,b,correlation/X,X,2/X,X,1     | DISAGREEMENT | 3 | row X, column X: "1"
            a,b,correlation/X,Y             | LAYOUT       | 2 | 2 cells
            a,b,correlation/X,,0.5          | NAME         | 2 | cell 2
            a,b,correlation/X,Y,"0.5        | DAMAGED      | 0 | after line 1
            """)
    void malformedTableIsRefusedWithItsPlace(String text, Code code, long line, String place) {
        assertThatThrownBy(() -> read(text)).satisfies(Tables.coded(code, line)).hasMessageContaining(place);
    }

    @Test
    void encodingIsToldEvenFromTheLastLine() {
        String early = "a,b,correlation\nZürich,Y,0.5\n";
        String late = "a,b,correlation\n" + "X,Y,0.5\n".repeat(100_000) + "Zürich,Y,0.5\n";
        for (byte[] bytes : List.of(early.getBytes(ISO_8859_1), late.getBytes(ISO_8859_1), early.getBytes(UTF_16))) {
            assertThat(CorrelationTable.read(new ByteArrayInputStream(bytes))
                            .graph()
                            .variables())
                    .contains("Zürich");
        }
    }

    @Test
    void messageShortensLongCellsAndHidesControlCharacters() {
        assertThatThrownBy(() -> read("a,b,correlation/X,Y,\33" + "x".repeat(5000)))
                .hasMessageContaining("\"?" + "x".repeat(59) + "...\"");
    }

    @Test
    void missingFileIsAnIoFailure(@TempDir Path folder) {
        assertThatThrownBy(() -> CorrelationTable.read(folder.resolve("absent.csv")))
                .isInstanceOf(UncheckedIOException.class)
                .hasCauseInstanceOf(NoSuchFileException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {",X,Y,Z/X,1,0.5,/Y,0.5,1,0/Z,,0,1/", "a,b,correlation/X,Y,0.5/Y,Z,0/Z,Z,1/"})
    void mutatedFileEndsInCorrelationsOrAClearError(String text) {
        Random random = new Random(1);
        String alphabet = ",,//\"\r -.e019XYZ";
        int refused = 0;
        for (int trial = 0; trial < 2000; trial++) {
            StringBuilder mutated = new StringBuilder(text);
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(mutated.length());
                int letter = random.nextInt(alphabet.length());
                mutated.replace(at, at + random.nextInt(2), alphabet.substring(letter, letter + random.nextInt(2)));
            }
            try {
                assertThat(read(mutated.toString()).correlation().variables()).isNotEmpty();
            } catch (InvalidTableException e) {
                refused++;
            }
        }
        assertThat(refused).isStrictlyBetween(0, 2000);
    }

    private static CorrelationTable read(String text) {
        return CorrelationTable.read(
                new ByteArrayInputStream(text.replace('/', '\n').getBytes(UTF_8)));
    }
}
