package org.corrfill.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What lies beside a square, and the advice given where that is in doubt. A bar ends a line. */
class MarginsTest {
    private static final String CLEAN = ",X,Y,Z|X,1,0.5,-0.25|Y,0.5,1,0|Z,-0.25,0,1";
    private static final ReadOptions PLAIN = ReadOptions.defaults();
    private static final ReadOptions BLOCK = PLAIN.withLayout(ReadOptions.Layout.BLOCK);

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",X,Min Vol,Z|X,1,0.2,-0.3|Minimum Volatility,0.2,1,0.1|Z,-0.3,0.1,1",
                ",X,Min Vol,Z|X,1|Minimum Volatility,0.2,1|Z,-0.3,0.1,1",
                ",X,Min Vol,Z|X,4,0.2,-0.3|Minimum Volatility,0.2,9,0.1|Z,-0.3,0.1,2",
                ",X,,Z|X,1,0.2,-0.3|Minimum Volatility,0.2,1,0.1|Z,-0.3,0.1,1"
            })
    void aRowAndAColumnThatMeetOnTheDiagonalAreOneVariable(String text) {
        CorrelationTable table = Tables.read(text);
        assertThat(table.graph().variables()).containsExactly("X", "Minimum Volatility", "Z");
        assertThat(table.values()).containsExactly(0.2, -0.3, 0.1);
        assertThat(table.notes()).anyMatch(note -> note.contains("matched by position"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            1,2,3|X,1,0.5,0.2|Y,0.5,1,0.3|Z,0.2,0.3,1                                  ! X Y Z
            1,2,3|X,1,0.5,0.2|Y,,1,0.3|Z,,,1                                           ! X Y Z
            ,,1,2,3|0,X,1,0.5,0.2|1,Y,0.5,1,0.3|2,Z,0.2,0.3,1                          ! X Y Z
            As of:,2025-03-31|X,1,0.5,0.2|Y,0.5,1,0.3|Z,0.2,0.3,1                      ! X Y Z
            ,2,5,10,,Weight|2,1,0.5,0.2,,0.4|5,0.5,1,0.3,,0.1|10,0.2,0.3,1,,0.5        ! 2 5 10
            ,2,5,10|SD,0.1,0.2,0.3|Mean,0.3,0.2,0.1|2,1,0.5,0.2|5,0.5,1,0.3|10,0.2,0.3,1 ! 2 5 10
            ,0.25,0.5,1,Mean,SD|0.25,-,0.5,0.2,0.1,0.3|0.5,,-,0.3,0.2,0.1|1,,,-,0.3,0.2 ! 0.25 0.5 1
            Weight,2,5,10|0.45,1,0.5,0.2|0.35,0.5,1,0.3|0.2,0.2,0.3,1                  ! 2 5 10
            Ticker,Name,Value,Size,Low|Value,Cheap,1,0.5,0.2|Size,Small,,1,0.3|Low,Calm,,,1 ! Value Size Low
            Name,ALPHA,VALUE,SIZE|Alpha,1,0.5,0.2|Value,1,0.3|Size,1                   ! Alpha Value Size
            ,X,Y,Z,Vol|X,-,,,12|Y,0.5,-,,15|Z,0.2,0.3,-,9|Return,0.02,0.11,0.03,       ! X Y Z
            """)
    void namesAreToldFromTheNumbersAroundThem(String text, String names) {
        CorrelationTable table = Tables.skipping(text);
        assertThat(String.join(" ", table.graph().variables())).isEqualTo(names);
        assertThat(table.values()).containsExactly(0.5, 0.2, 0.3);
    }

    @Test
    void theOptionForASquareTakesNoEntriesForLabelsUnderAHeader() {
        byte[] text = Tables.bytes("X,Y,Z|1,0.5,-0.25|0.5,1,0|-0.25,0,1");
        assertThat(Tables.read(text, PLAIN.withLayout(ReadOptions.Layout.SQUARE))
                        .correlation())
                .isEqualTo(Tables.read(CLEAN).correlation());
    }

    @Test
    void labelsThatStataShortensDifferentlyOnEachSideAreMatched() {
        CorrelationTable table = printed("""
                (obs=240)

                             | credit~d equity~n      oil
                -------------+---------------------------
                credit_spr~d |   1.0000
                equity_ret~n |  -0.4312   1.0000
                         oil |  -0.1875   0.2944   1.0000
                """);
        assertThat(table.graph().variables()).containsExactly("credit_spr~d", "equity_ret~n", "oil");
        assertThat(table.values()).containsExactly(-0.4312, -0.1875, 0.2944);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "X,Y,Z|0.07,0.03,0.045|0.5,0.6,0.4|0.04,0.003,0.0015|0.003,0.09,0.0006|0.0015,0.0006,0.01",
                ",Mean,Covariances|,,X,Y,Z|X,0.02,0.04,0.003,0.0015|Y,0.04,0.003,0.09,0.0006|Z,0.07,0.0015,0.0006,0.01",
                ",X,Y,Z,,Vol,Vol|X,0.04,,,,0.1,0.3|Y,0.003,0.09,,,0.2,0.1|Z,0.0015,0.0006,0.01,,0.3,0.2",
                ",Mean,a,b,c|X,0.02,0.04,0.003,0.0015|Y,0.04,0.003,0.09,0.0006|Z,0.07,0.0015,0.0006,0.01|N,9,9,9,9"
            })
    void covariancesAreFoundAmongOtherNumbers(String text) throws IOException {
        for (byte[] bytes : List.of(Tables.bytes(text), Tables.workbook(text))) {
            CorrelationTable table = Tables.skipping(bytes, PLAIN);
            assertThat(table.graph().variables()).containsExactly("X", "Y", "Z");
            assertThat(table.diagonal()).containsExactly(0.04, 0.09, 0.01);
            assertThat(table.values()).containsExactly(0.003, 0.0015, 0.0006);
            assertThat(table.notes()).anyMatch(note -> note.contains("skipped"));
        }
    }

    /** The last row or column is missing from each, so that the variable has its entries on one side only. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                ",X,Y,@|X,1,0.5,-0.25|Y,0.5,1,0",
                ",X,Y,@|X,1,0.5,-0.25|Y,,1,0",
                ",X,Y,@|X,,0.5,-0.25|Y,,,0",
                ",X,Y|X,1,0.5|Y,0.5,1|@,-0.25,0",
                ",X,Y|X,|Y,0.5,|@,-0.25,0",
                "X,1,0.5|Y,0.5,1|@,-0.25,0"
            })
    void aDoubtIsRefusedUnderAnyNameAndEitherOptionSettlesIt(String form) {
        for (String name : List.of("Vol", "Mean", "N", "Carry", "Mittelwert")) {
            byte[] bytes = Tables.bytes(form.replace("@", name));
            assertDoubted(bytes, name);
            CorrelationTable kept = Tables.read(bytes, PLAIN.withKept(name));
            assertThat(kept.graph().variables()).containsExactly("X", "Y", name);
            assertThat(kept.values()).containsExactly(0.5, -0.25, 0);
            assertThat(Tables.read(bytes, PLAIN.withSkipped(name)).graph().variables())
                    .containsExactly("X", "Y");
        }
    }

    private static void assertDoubted(byte[] bytes, String name) {
        assertThatThrownBy(() -> Tables.read(bytes, PLAIN))
                .hasMessageContaining("Line ")
                .satisfies(Tables.advising(Option.KEEP, name))
                .satisfies(Tables.advising(Option.SKIP, name));
    }

    /** Each has the shape of a triangle or a square with one more variable. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                ",X,Y,Z|Carry,0.1,0.2,0.3|X,,0.5,-0.25|Y,,,0|Z,,,",
                ",X,Y,Z|Carry,0.1,0.2,0.3|X,-,0.5,-0.25|Y,,-,0|Z,,,-",
                ",X,Y,Z,Carry|X,,0.5,-0.25,0.1|Y,,,0,0.2|Z,,,,0.3",
                ",Carry,X,Y,Z|X,0.1,,,|Y,0.2,0.5,,|Z,0.3,-0.25,0,",
                ",X,Y,Z|X,,,|Y,0.5,,|Z,-0.25,0,|Carry,0.1,0.2,0.3",
                "X,1,0.5,-0.25|Y,0.5,1,0|Z,-0.25,0,1|Carry,0.1,0.2,0.3",
                "X,Y,Z,Vol|,0.5,-0.25,0.1|,,0,0.2|,,,0.3"
            })
    void anEdgeThatCouldBeAStatisticIsRefusedUntilItIsSkipped(String text) throws IOException {
        String name = text.contains("Vol") ? "Vol" : "Carry";
        assertDoubted(Tables.workbook(text), name);
        assertThat(Tables.read(Tables.workbook(text), PLAIN.withSkipped(name)).correlation())
                .isEqualTo(Tables.read(CLEAN).correlation());
    }

    @Test
    void aFootnoteThatCouldBeTheRowOfALastColumnIsRefused() {
        assertDoubted(Tables.bytes("X,1,0.5,0.1|Y,0.5,1,0.2||As of March"), "As of March");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",X,Y|Y,0.5|Z,-0.25,0",
                ",Y,Z|X,0.5,-0.25|Y,,0",
                "X,Y,Z|0.5|-0.25,0",
                ",1,2|1. X,-|2. Y,0.5,-|3. Z,-0.25,0",
                "name,X,Y,Z|0,1,0.5,-0.25|1,0.5,1,0|2,-0.25,0,1"
            })
    void theUsualTrianglesAndNumberedRowsNeedNoOption(String text) {
        assertThat(Tables.read(text).values()).containsExactly(0.5, -0.25, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",X,Y,Z|Carry,0.1,0.2,0.3|X,1,0.5,-0.25|Y,1,0|Z,1",
                ",X,Y,Z|SD,0.1,0.2,0.3|Class,Bond,Bond,Equity|X,-,0.5,-0.25|Y,,-,0|Z,,,-",
                "X,Y,Z,Vol|1,0.5,-0.25,0.1|0.5,1,0,0.2|-0.25,0,1,0.3",
                "X,1,0.5,-0.25|Y,0.5,1,0|Z,-0.25,0,1|Vol,0.1,0.2,0.3"
            })
    void aRowBesideAWholeSquareIsSkippedOrKeptAsAsked(String text) {
        String name = text.replaceAll(".*(Carry|SD|Vol).*", "$1");
        assertDoubted(Tables.bytes(text), name);
        assertThat(Tables.skipping(text).correlation())
                .isEqualTo(Tables.read(CLEAN).correlation());
        PartialCorrelation kept =
                Tables.read(Tables.bytes(text), PLAIN.withKept(name)).correlation();
        assertThat(kept.get(name, "Z")).hasValue(0.3);
        assertThat(kept.get("X", "Z")).hasValue(-0.25);
    }

    @Test
    void aLabelAloneUnderATriangleWithoutItsDiagonalIsKeptOrSkippedAsAsked() {
        byte[] bytes = Tables.bytes(",X,Y|Y,0.5,|Z,,");
        assertDoubted(bytes, "Z");
        assertThat(Tables.read(bytes, PLAIN.withSkipped("Z").withKept("X"))
                        .graph()
                        .variables())
                .containsExactly("X", "Y");
        assertThat(Tables.read(bytes, PLAIN.withKept("Z")).graph().variables()).containsExactly("X", "Y", "Z");
    }

    @Test
    void aRowOfMeansUnderNumbersAloneIsRefusedWithTheRangeOfTheSquare() throws IOException {
        byte[] sheet = Tables.workbook("1,0.5,-0.25|0.5,1,0|-0.25,0,1|0.1,0.2,0.3");
        assertThatThrownBy(() -> Tables.read(sheet, PLAIN))
                .satisfies(Tables.advising(Option.KEEP, "V4"))
                .satisfies(Tables.advising(Option.RANGE, "C3:E5"));
        assertThat(Tables.read(sheet, PLAIN.withKept("V4")).correlation().get("V3", "V4"))
                .hasValue(0.3);
        assertThat(Tables.read(sheet, PLAIN.withRange("C3:E5")).values()).containsExactly(0.5, -0.25, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "X,Y,Z|0.5,-99|-0.25,0",
                ",X,Y|Y,0.5,-99|Z,-0.25,0",
                ",X,Y,Z|X,-99,0.5,-0.25|Y,-99,-99,0|Z,-99,-99,-99"
            })
    void aNumberThatStandsForAnUnknownMayPadATriangle(String text) {
        assertThat(Tables.read(Tables.bytes(text), PLAIN.withUnknown("-99")).correlation())
                .isEqualTo(Tables.read(CLEAN).correlation());
    }

    @Test
    void rowNumbersUnderATitleAreNoVariable() {
        assertThat(Tables.read("name,X,Y|0,,|1,0.45,").graph().variables()).containsExactly("X", "Y");
    }

    @Test
    void marksOfZeroAndOneAreNoRowNumbers() {
        byte[] locks = Tables.bytes("X,Y,Z|0|1,0");
        assertThat(LockFile.read(new ByteArrayInputStream(locks)).pairIndex("X", "Z"))
                .isZero();
    }

    @Test
    void aColumnOfWordsDoesNotMakeTheFirstRowAHeader() {
        assertThat(Tables.read("X,Y,Z,Class|,0.5,-0.25,Bond|0.5,,0,Bond|-0.25,0,,Bond")
                        .correlation())
                .isEqualTo(Tables.read(CLEAN).correlation());
    }

    @Test
    void dataToTheLeftOfASquareMayGoOnBelowIt() {
        CorrelationTable table = Tables.read("X,Y,,,X,Y|0.01,0.03,,X,1|-0.02,0.01,,Y,0.5,1|0.04,0.02|0.01,-0.01");
        assertThat(table.values()).containsExactly(0.5);
        assertThat(table.notes()).contains("Columns before the labels that were skipped: 3.");
    }

    @Test
    void everyRowOfABlockIsAVariableUnlessItIsSkipped() {
        byte[] bytes = Tables.bytes(",EUR,USD|Value,0.2,0.1|Min Vol,0.3,0.15|Volatility,0.08,0.09");
        assertThat(Tables.read(bytes, BLOCK).graph().variables())
                .containsExactly("Value", "Min Vol", "Volatility", "EUR", "USD");
        assertThat(Tables.read(bytes, BLOCK.withSkipped("Volatility")).values()).containsExactly(0.2, 0.1, 0.3, 0.15);
    }

    @Test
    void aSkippedVariableLeavesASquareButNotAList() {
        assertThat(Tables.read(Tables.bytes(CLEAN), PLAIN.withSkipped("Y")).values())
                .containsExactly(-0.25);
        assertThatThrownBy(() -> Tables.read(Tables.bytes("X,Y,0.5|X,Z,0.1"), PLAIN.withSkipped("Y")))
                .satisfies(Tables.advising(Option.SKIP, "Y"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN + "|Carry,0.1,0.2,0.3",
                CLEAN + "||,A,B|A,1,0.2|B,0.2,1",
                CLEAN + "||" + CLEAN,
                ",X,Y,Z,,,X,Y|X,1,0.5,-0.25,,X,1,0.2|Y,0.5,1,0,,Y,0.2,1|Z,-0.25,0,1",
                "Title||X,Y,Z|1,0.5,-0.25|0.5,1,0|-0.25,0,1|4,3,2|3,9,1|2,1,7",
                "1,0.5,-0.25|0.5,1,0|-0.25,0,1|0.4,0.3,0.2|0.3,0.9,0.1",
                "0.3,1,0.5,-0.25|0.1,0.5,1,0|0.2,-0.25,0,1"
            })
    void theRangeThatARefusalGivesHoldsTheSquare(String text) throws IOException {
        for (byte[] bytes : List.of(Tables.bytes(text), Tables.workbook(text))) {
            String range = Tables.advised(
                            catchThrowableOfType(InvalidTableException.class, () -> Tables.read(bytes, PLAIN)),
                            Option.RANGE)
                    .get(0);
            assertThat(Tables.read(bytes, PLAIN.withRange(range)).values()).containsExactly(0.5, -0.25, 0);
        }
    }

    @Test
    void theMarginDoesNotSettleTheDecimalMarkOrTheRounding() {
        CorrelationTable table = Tables.read(CLEAN + "|Cap,\"1,234\",\"5,678\",9.123456");
        assertThat(table.rounding()).isEqualTo(Tables.read(CLEAN).rounding());
    }

    /** Over 100,000 cells, so that the later rows are read as they come. */
    @Test
    void aLargeSquareMayHaveWordsInItsMarginButNotInside() {
        List<String> names = IntStream.range(0, 330).mapToObj(i -> "v" + i).toList();
        String text = ",Desk," + String.join(",", names)
                + names.stream()
                        .map(row -> names.stream()
                                .map(column -> row.equals(column) ? "1" : "0.1")
                                .collect(Collectors.joining(",", "|" + row + ",Rates,", "")))
                        .collect(Collectors.joining());
        assertThat(Tables.read(text).values()).hasSize(330 * 329 / 2).containsOnly(0.1);
        assertThatThrownBy(() -> Tables.read(text.replace("|v329,Rates,0.1", "|v329,Rates,O.1")))
                .hasMessageContainingAll("row v329, column v0", "O.1");
    }

    @Test
    void noVariableVanishes() {
        Random random = new Random(20);
        List<String> pool = List.of("Gold", "Min Vol", "Oil", "Return", "Mean", "Total", "N", "Beta", "EUR");
        for (int trial = 0; trial < 1000; trial++) {
            List<String> names = new ArrayList<>(pool);
            Collections.shuffle(names, random);
            int n = 3 + random.nextInt(4);
            int shape = random.nextInt(3);
            String diagonal = random.nextBoolean() ? "1" : "";
            int lostRow = random.nextInt(2 * n);
            int lostColumn = lostRow < n ? n : random.nextInt(n);
            StringBuilder text = new StringBuilder();
            for (int i = -1; i < n; i++) {
                text.append(i < 0 || i == lostRow ? "" : "|" + names.get(i));
                for (int j = 0; j < n && i != lostRow; j++) {
                    String entry = (shape == 1 && j > i) || (shape == 2 && j < i) ? "" : "0." + (1 + i * j % 7);
                    text.append(j == lostColumn ? "" : "," + (i < 0 ? names.get(j) : i == j ? diagonal : entry));
                }
            }
            try {
                CorrelationTable table = Tables.read(text.toString());
                assertThat(names.subList(0, n))
                        .as("%s", text)
                        .allMatch(
                                name -> table.graph().variables().contains(name) || isBlankRow(text.toString(), name));
            } catch (InvalidTableException e) {
                assertThat(Tables.options(e)).as("%s", text).contains(Option.KEEP);
            }
        }
    }

    /** A label alone, without a column, cannot be told from a heading. */
    private static boolean isBlankRow(String text, String name) {
        return text.matches(".*\\|" + name + ",*(\\|.*)?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            C = [1 0.4 0.2;/ 0.4 1 -0.3;/ 0.2 -0.3 1]                                   ! MATLAB
            m <- matrix(c(1, 0.4,/ 0.4, 1), 2)                                          ! Python or R
            Rates 0.71/Credit 0.52/Equity -0.33                                         ! one column
            US Equity  EU Equity  Gold/US Equity 1 .5 .2/EU Equity .5 1 .1/Gold .2 .1 1 ! quotation marks
            usd eur/usd 1/eur 0.4 1/gbp 0.3 0.2/jpy 0.1 0.2//gbp jpy/gbp 1/jpy 0.2 1    ! panels
            rates fx/regime/calm rates 1 0.3/fx 0.3 1/crisis rates 1 0.2/fx 0.2 1       ! one for each group
            Date,A,B/2023-03-01,.1,/2023-03-02,.2,/2023-03-03,.1,.3/2023-03-06,0,.1     ! HistoryFile.read
            """)
    void printoutsAreRefusedByName(String text, String name) {
        assertThatThrownBy(() -> printed(text.replace('/', '\n'))).hasMessageContaining(name);
    }

    @Test
    void labelsWithSpacesAreReadInQuotationMarks() {
        assertThat(printed("\"US Equity\" Gold\n\"US Equity\" 1 0.2\nGold 0.2 1")
                        .graph()
                        .variables())
                .containsExactly("US Equity", "Gold");
    }

    private static CorrelationTable printed(String text) {
        return Tables.read(text.getBytes(StandardCharsets.UTF_8), PLAIN);
    }
}
