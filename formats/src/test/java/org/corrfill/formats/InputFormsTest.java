package org.corrfill.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputFormsTest {
    private static final String CLEAN = ",X,Y,Z|X,1,0.5,-0.25|Y,0.5,1,0|Z,-0.25,0,1";

    static Stream<String> labelledLayouts() {
        return Stream.of(
                CLEAN,
                ",X,Y,Z|X,1,,|Y,0.5,1,|Z,-0.25,0,1",
                ",X,Y,Z|X,1|Y,0.5,1|Z,-0.25,0,1",
                ",X,Y,Z|X|Y,0.5|Z,-0.25,0",
                ",X,Y,Z|X,,,|Y,0.5,,|Z,-0.25,0,",
                ",X,Y,Z|X,-|Y,0.5,-|Z,-0.25,0,-",
                ",X,Y,Z|X,1,0,0|Y,0.5,1,0|Z,-0.25,0,1",
                ",X,Y,Z|X,0,0,0|Y,0.5,0,0|Z,-0.25,0,0",
                ",X,Y,Z|X,1,0.5,-0.25|Y,0,1,0|Z,0,0,1",
                ",X,Y,Z|X,1,0.5,-0.25|Y,,1,0|Z,,,1",
                ",X,Y,Z|X,,0.5,-0.25|Y,,,0|Z,,,",
                ",X,Y|Y,0.5|Z,-0.25,0",
                ",Y,Z|X,0.5,-0.25|Y,,0",
                ",X,Y,Z|Z,-0.25,0,1|X,1,0.5,-0.25|Y,0.5,1,0",
                "name,X,Y,Z|Z,-0.25,0,1|X,1,0.5,-0.25|Y,0.5,1,0",
                "X,Y,Z|1,0.5,-0.25|0.5,1,0|-0.25,0,1",
                "X,Y,Z|1|0.5,1|-0.25,0,1",
                "X,Y,Z|0.5|-0.25,0",
                "X,Y,Z|X,1,0.5,-0.25|Y,0.5,1,0|Z,-0.25,0,1",
                "X,1,0.5,-0.25|Y,0.5,1,0|Z,-0.25,0,1",
                ",X,Y,Z|0,1,0.5,-0.25|1,0.5,1,0|2,-0.25,0,1",
                "Variable,1,2,3|X,1|Y,0.5,1|Z,-0.25,0,1",
                "X,,,|Y,0.5,,|Z,-0.25,0,",
                "X,-|Y,0.5,-|Z,-0.25,0,-",
                "X,,0.5,-0.25|Y,,,0|Z,,,",
                ",X,Y,Z|Rates,,,|X,1,0.5,-0.25|Y,0.5,1,0|Equity,,,|Z,-0.25,0,1",
                ",term,X,Y,Z|0,X,1,0.5,-0.25|1,Y,0.5,1,0|2,Z,-0.25,0,1",
                "day,a,b,correlation|Mon,X,Y,0.5|Mon,X,Z,-0.25|Mon,Y,Z,0",
                "X,Y,0.5|X,Z,-0.25|Y,Z,0",
                "from,to,r|X,Y,0.5|X,Z,-0.25|Y,Z,0",
                "level_0,level_1,0|X,Y,0.5|X,Z,-0.25|Y,Z,0",
                ",Var1,Var2,value|1,X,X,1|2,X,Y,0.5|3,X,Z,-0.25|4,Y,X,0.5|5,Y,Z,0",
                "a,b,correlation,source|X,Y,0.5,given|X,Z,-0.25,completed|Y,Z,0,repaired");
    }

    @ParameterizedTest
    @MethodSource("labelledLayouts")
    void everyLayoutReadsAlikeWithEverySeparatorAndAmongNotes(String table) throws IOException {
        for (String text : List.of(table, "Desk correlations||" + table + "||Source: the desk")) {
            assertClean(text);
            assertClean(text.replace(',', '\t').replace("|", "\r"));
            assertClean(text.replace(',', ';').replace('.', ',').replace("|", "\r\n"));
            assertClean("|" + ("|" + text).replace("|", ",|,,").substring(1) + ",");
            assertThat(Tables.read(Tables.workbook(text), ReadOptions.defaults())
                            .correlation())
                    .as("workbook of " + text)
                    .isEqualTo(Tables.read(CLEAN).correlation());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",X,Y,Z|X,1,0.5,-0.25|Y,1,0|Z,1",
                ",X,Y,Z|X,0.5,-0.25|Y,0|Z",
                "   X    Y     Z|X  1  0.5 -0.25|Y 0.5 1 0|Z -0.25 0 1",
                "Table 2 Correlations in 2020|X Y Z|X 1|Y 0,5** 1|Z -0,25 0 1|* p < .05",
                "\"X\" \"Y\" \"Z\"|\"X\" 1 0.5 -0.25|\"Y\" 0.5 1 0|\"Z\" -0.25 0 1",
                "X Y 0.5|X Z -0.25|Y Z 0",
                "Correlation matrix, Q4 2024|X Y 0.5|X Z -0.25|Y Z 0",
                "  X Y Z|ticker|X 1 0.5 -0.25|Y 0.5 1 0|Z -0.25 0 1",
                "sep=;|;X;Y;Z|X;1;0,5;-0,25|Y;;1;0|Z;;;1",
                ",X,Y,Z|X,\"1,000\",\"0,500\",\"-0,250\"|Y,,\"1,000\",0|Z,,,1",
                ",X,Y,Z|X,100%,50 %,−25%|Y,.5**,1,0e0|Z,-2.5E-1*,0%,1",
                "Year,2024|Rates, FX and equity|" + CLEAN + "|Observations,250",
                ",X,Y,Z,,checked|X,1,0.5,-0.25,,yes|Y,0.5,1,0|Z,-0.25,0,1",
                ",X,Y,Z|X,0.9999999,0.5,-0.25|Y,0.500001,1,0|Z,-0.25,1e-9,1.000001"
            })
    void otherSpellingsReadAlike(String text) {
        assertClean(text);
    }

    @Test
    void aVariableWithNoKnownEntryOrNoColumnIsKept() {
        assertThat(Tables.read("A,NA,0.25,NA|B,0.25,NA,NA|C,NA,NA,NA").graph().variables())
                .containsExactly("A", "B", "C");
        assertThat(Tables.read("A,NA,NA,NA|B,NA,NA,0.25|C,NA,0.25,NA").graph().variables())
                .containsExactly("A", "B", "C");
        PartialCorrelation paper =
                Tables.read(",1,2|1. Age,1,|2. Pay,.5**,1|3. Grade,.2,.1").correlation();
        assertThat(paper.values()).containsExactly(0.5, 0.2, 0.1);
        assertThat(paper.get("3. Grade", "2. Pay")).hasValue(0.1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            ccy1,type1,ccy2,type2,rho|EUR,IR,USD,IR,0.5|EUR,FX,GBP,IR,0.4 @ AMBIGUOUS @ 2 @ columns
            x,y,tbd|y,z,0.4|z,w,0.3                                       @ NUMBER    @ 1 @ tbd
            a,b,correlation|x,y,0.5|y z 0.4|z,w,0.3                       @ LAYOUT    @ 3 @ y z 0.4
            a,b,correlation|x,y,0.5|y;z;0.4|z,w,0.3                       @ LAYOUT    @ 3 @ y;z;0.4
            x,y 0.5|y,z,0.4|z,w,0.3                                       @ LAYOUT    @ 1 @ y 0.5
            ,X,Y|X,1,|Y,0.5,1|Z,0.2,0.1                                   @ AMBIGUOUS @ 4 @ Line 4: "Z"
            """)
    void rowsThatCouldBeMisreadAreRefused(String text, Code code, long line, String place) {
        assertThatThrownBy(() -> Tables.read(text).correlation())
                .satisfies(Tables.coded(code, line))
                .hasMessageContaining(place);
    }

    @Test
    void aLockListOfMarksNeedsNoHeader() {
        assertThat(LockFile.read(new ByteArrayInputStream(Tables.bytes("x,y,1|x,z,0")))
                        .pairCount())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,0.5,-0.25|0.5,1,0|-0.25,0,1",
                "1 0.5 -0.25|0.5 1 0|-0.25 0 1",
                "1|0.5,1|-0.25,0,1",
                "1,0.5,-0.25|1,0|1",
                "1,0,0|0.5,1,0|-0.25,0,1",
                "0.5|-0.25,0",
                "0.5,-0.25|0",
                ",,|0.5,,|-0.25,0,",
                ",0.5,-0.25|,,0|,,",
                ",0.5,-0.25|0.5,,0|-0.25,0,",
                "Title|1;0,5;-0,25|0,5;1;0|-0,25;0;1|End"
            })
    void numbersAloneGetNames(String text) {
        PartialCorrelation known = Tables.read(text).correlation();
        assertThat(known.variables()).containsExactly("V1", "V2", "V3");
        assertThat(known.values()).containsExactly(0.5, -0.25, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",1,2,3|1,1,0.5,-0.25|2,0.5,1,0|3,-0.25,0,1",
                "tenor,1,2,3|1,1,0.5,-0.25|2,0.5,1,0|3,-0.25,0,1",
                ",1,2,3|1,,,|2,0.5,,|3,-0.25,0,",
                "1,2,3|1,0.5,-0.25|0.5,1,0|-0.25,0,1",
                "i,j,rho|1,2,0.5|1,3,-0.25|2,3,0"
            })
    void labelsMayBeNumbers(String text) {
        PartialCorrelation known = Tables.read(text).correlation();
        assertThat(known.variables()).containsExactly("1", "2", "3");
        assertThat(known.values()).containsExactly(0.5, -0.25, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {",X|X,1", "name,X|X,1", "X|1", "X,1", "a,b,correlation|X,X,1"})
    void oneVariableIsATable(String text) {
        assertThat(Tables.read(text).correlation().variables()).containsExactly("X");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "NaN", "#N/A", "n/a", "null", "?", "-", "–", "—"})
    void unknownIsNeverZero(String mark) {
        for (String text : List.of(",X,Y,Z|X,1,@,0|Y,@,1,0.5|Z,0,0.5,1", "X,Y,@|X,Z,0|Y,Z,0.5")) {
            PartialCorrelation known = Tables.read(text.replace("@", mark)).correlation();
            assertThat(known.get("X", "Y")).isEmpty();
            assertThat(known.get("X", "Z")).hasValue(0);
        }
    }

    @Test
    void onlyAWholeTriangleOfZerosOppositeEntriesIsPadding() {
        CorrelationTable padded = Tables.read(",X,Y,Z|X,1,0,0|Y,0.5,1,0|Z,,0,1");
        assertThat(padded.values()).containsExactly(0.5, 0);
        assertThat(padded.notes()).containsExactly("The zeros above the diagonal are taken as padding.");
        assertThat(Tables.read(",X,Y,Z|X,1,0,0|Y,,1,0|Z,,,1").values()).containsExactly(0, 0, 0);
        assertThatThrownBy(() -> Tables.read(",X,Y,Z|X,1,0,0|Y,0.5,1,0.1|Z,0,0.1,1"))
                .satisfies(Tables.coded(Code.DISAGREEMENT));
    }

    @Test
    void roundingIsJudgedOnTheScaleOfCorrelations() {
        assertThat(Tables.read(",X,Y|X,1e8,5e7|Y,50000001,1e8").notes())
                .singleElement()
                .asString()
                .contains("rounding");
        assertThatThrownBy(() -> Tables.read(",X,Y|X,1e-8,5e-9|Y,1e-9,1e-8"))
                .satisfies(Tables.coded(Code.DISAGREEMENT));
        assertThatThrownBy(() -> Tables.read("X,Y,5e-9|Y,X,1e-9|X,X,1e-8|Y,Y,1e-8"))
                .satisfies(Tables.coded(Code.DISAGREEMENT));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            a,b,correlation,source|X,Y,0,5    ! NUMBER       ! 2 ! decimal comma
            ,X,Y|X,1,0.5|X,0.5,1              ! NAME         ! 3 ! line 2
            X,Y,0.5x|X,Z,0.2|Y,Z,0.1          ! NUMBER       ! 1 ! 0.5x
            X,Y,Z|1,0.5,O.2|0.5,1,0|0.2,0,1   ! NUMBER       ! 2 ! O.2
            X Y Z|X 1 0.5|Y 0.5 1 0.3|Z 0.3 1 ! LAYOUT       ! 4 ! row of "Z"
            ,X,Y|X,1,0.5|Y,0.50002,1          ! DISAGREEMENT ! 3 ! 0.50002
            """)
    void mistakeIsNamed(String text, Code code, long line, String place) {
        assertThatThrownBy(() -> Tables.read(text).correlation())
                .satisfies(Tables.coded(code, line))
                .hasMessageContaining(place);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            ;X;Y|X;4,000;1,234|Y;1,234;9,000             ! NUMBER    ! DECIMAL ! COMMA
            ;X;Y|X;4.000;1.234|Y;1.234;9.000             ! NUMBER    ! DECIMAL ! POINT
            ,X,Y|X,"4,000",0.5|Y,0.5,9                   ! NUMBER    ! DECIMAL ! POINT
            ,X,Y|X,"4,000.5",0.5|Y,0.5,9                 ! NUMBER    ! DECIMAL ! POINT
            1,2,0.5|1,3,0.2|2,3,0.1                      ! AMBIGUOUS ! LAYOUT  ! PAIRS
            ,0,1|0,,0.5|1,0.5,                           ! AMBIGUOUS ! LAYOUT  ! SQUARE
            row,col,0|X,Y,0.5                            ! AMBIGUOUS ! COLUMN  ! 0
            0.5|0.2,0.4                                  ! DIAGONAL  ! LAYOUT  ! NO_DIAGONAL
            a,b,pearson,spearman|X,Y,0.5,0.4             ! AMBIGUOUS ! COLUMN  ! spearman
            ,X,Y|X,1,0.5|Y,0.5,1||,X,Y|X,1,0.2|Y,0.2,1   ! LAYOUT    ! RANGE   ! A1:C3
            ,X,Y,,,X,Y|X,1,0.5,,X,1,0.2|Y,0.5,1,,Y,0.2,1 ! NAME      ! RANGE   ! A1:C3
            """)
    void doubtComesWithTheOptionThatSettlesIt(String text, Code code, Remedy.Option option, String value) {
        assertThatThrownBy(() -> Tables.read(text).correlation())
                .satisfies(Tables.coded(code))
                .satisfies(Tables.advising(option, value));
    }

    @Test
    void optionsSettleEachDoubt() {
        ReadOptions plain = ReadOptions.defaults();
        String covariances = ";X;Y|X;4,000;1,234|Y;1,234;9,000";
        assertValues(covariances, plain.withDecimal(ReadOptions.Decimal.POINT), 1234);
        assertValues(covariances, plain.withDecimal(ReadOptions.Decimal.COMMA), 1.234);
        assertValues("1,2,0.5|1,3,0.2|2,3,0.1", plain.withLayout(ReadOptions.Layout.PAIRS), 0.5, 0.2, 0.1);
        assertValues(",0,1|0,,0.5|1,0.5,", plain.withLayout(ReadOptions.Layout.SQUARE), 0.5);
        assertValues(",0,1|0,,0.5|1,0.5,", plain.withLayout(ReadOptions.Layout.UNLABELLED), 0, 1, 0.5);
        assertValues("0.5|0.2,0.4", plain.withLayout(ReadOptions.Layout.NO_DIAGONAL), 0.5, 0.2, 0.4);
        assertValues("a,b,pearson,spearman|X,Y,0.5,0.4", plain.withColumn("Spearman"), 0.4);
        assertValues("row,col,0|X,Y,0.5", plain.withColumn("0"), 0.5);
        assertValues("X,Y,0.5,0.4", plain.withColumn("3"), 0.5);
        assertValues(",X,Y|X,1,0.5|Y,0.5,1||,X,Y|X,1,0.2|Y,0.2,1", plain.withRange("a5:C7"), 0.2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void labelsAndLocksSurviveEachEncoding(String charset) {
        byte[] table = ";€;Zürich\r\n€;1;1\r\nZürich;1;1".getBytes(Charset.forName(charset));
        assertThat(Tables.read(table, ReadOptions.defaults()).graph().variables())
                .containsExactly("€", "Zürich");
        byte[] pairs = "a\tb\r\n€\tZürich".getBytes(Charset.forName(charset));
        for (byte[] locks : List.of(table, pairs)) {
            assertThat(LockFile.read(new ByteArrayInputStream(locks)).pairIndex("€", "Zürich"))
                    .isZero();
        }
    }

    @Test
    void aGuessedEncodingIsNoted() {
        byte[] bytes = "a,b,correlation\nUSD,Zürich,0.5".getBytes(StandardCharsets.ISO_8859_1);
        assertThat(String.join(" ", Tables.read(bytes, ReadOptions.defaults()).notes()))
                .contains("Windows-1252");
    }

    @Test
    void hugeCellsAndRowsAreRefused() {
        for (String text :
                List.of("a,b,correlation|X,Y," + "1".repeat(10_001), ",X".repeat(20_000), "x".repeat(9 << 20))) {
            assertThatThrownBy(() -> Tables.read(text))
                    .isInstanceOf(InvalidTableException.class)
                    .hasMessageContaining("limit");
        }
    }

    @Test
    void mutatedLayoutEndsInAResultOrAClearError() {
        Random random = new Random(6);
        String alphabet = ",,,;||\"\t -.%*e0011XYZ#";
        int[] refused = {0};
        List<String> tables = Stream.of(
                        labelledLayouts(),
                        LayoutsTest.crowded(),
                        LayoutsTest.rearranged(),
                        Stream.of(",U,V|X,0.1,0.2|Y,0.3,0.4|Z,0.5,0.6", "g,x1,x2,r|A,X,Y,0.5|A,X,Z,0.1|B,X,Y,0.2"))
                .flatMap(each -> each)
                .toList();
        tables.forEach(table -> {
            for (int trial = 0; trial < 150; trial++) {
                StringBuilder text = new StringBuilder(trial % 3 == 0 ? table.replaceAll("[XYZ],?", "") : table);
                for (int edit = random.nextInt(4); edit >= 0 && !text.isEmpty(); edit--) {
                    int at = random.nextInt(text.length());
                    int letter = random.nextInt(alphabet.length());
                    text.replace(at, at + random.nextInt(4), alphabet.substring(letter, letter + random.nextInt(2)));
                }
                ReadOptions.Layout layout = ReadOptions.Layout.values()[Math.max(0, random.nextInt(11) - 5)];
                try {
                    LockFile.read(new ByteArrayInputStream(Tables.bytes(text.toString())));
                } catch (InvalidTableException e) {
                    assertThat(e.getMessage()).isNotBlank();
                }
                try {
                    CorrelationTable read = Tables.read(
                            Tables.bytes(text.toString()),
                            ReadOptions.defaults().withLayout(layout));
                    assertThat(read.correlation().variables()).isNotEmpty();
                } catch (InvalidTableException e) {
                    refused[0]++;
                } catch (RuntimeException e) {
                    throw new AssertionError(layout + " " + text, e);
                }
            }
        });
        assertThat(refused[0]).isStrictlyBetween(0, 150 * tables.size());
    }

    private static void assertValues(String text, ReadOptions options, double... values) {
        assertThat(Tables.read(Tables.bytes(text), options).values()).containsExactly(values);
    }

    private static void assertClean(String text) {
        try {
            assertThat(Tables.read(text).correlation())
                    .as(text)
                    .isEqualTo(Tables.read(CLEAN).correlation());
        } catch (InvalidTableException e) {
            throw new AssertionError(text.replace("\r", "|") + " " + e.getMessage(), e);
        }
    }
}
