package org.corrfill.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables among other numbers, and files that only look like tables. A bar ends a line. */
class LayoutsTest {
    private static final String CLEAN = ",X,Y,Z|X,1,0.5,-0.25|Y,0.5,1,0|Z,-0.25,0,1";
    private static final ReadOptions BLOCK = ReadOptions.defaults().withLayout(ReadOptions.Layout.BLOCK);

    /** Each holds the clean matrix, and something to skip. */
    static Stream<String> crowded() {
        return Stream.of(
                CLEAN + "|Mean,0.1,0.2,0.3|Std. dev.,0.4,0.5,0.6",
                CLEAN + "|Market cap,120,300,45",
                "Vol,0.1,0.2,0.3|" + CLEAN,
                ",X,Y,Z|Volatility,0.1,0.2,0.3|X,1,0.5,-0.25|Y,0.5,1,0|Z,-0.25,0,1",
                ",X,Y,Z|X,1,0.5,-0.25|N,50,50,50|Y,0.5,1,0|N,50,50,50|Z,-0.25,0,1|N,50,50,50",
                ",X,Y,Z|X,1|Y,0.5,1|,0.01|,50,50|Z,-0.25,0,1|,0.2,0.99|,50,50,50",
                ",X,Y,Z|Class,Bond,Bond,Equity|X,1,0.5,-0.25|Y,0.5,1,0|Z,-0.25,0,1",
                ",Expected return,X,Y,Z|X,0.1,1|Y,0.2,0.5,1|Z,0.3,-0.25,0,1",
                ",X,Y,Z,Vol|X,1,0.5,-0.25,0.1|Y,0.5,1,0,0.2|Z,-0.25,0,1,0.3",
                ",X,Y,Z,,Vol|X,1,,,,0.1|Y,0.5,1,,,0.2|Z,-0.25,0,1,,0.3",
                ",X,Checked by,Y,Z|X,1,Al,0.5,-0.25|Y,0.5,,1,0|Z,-0.25,Bo,0,1",
                ",Vol,X,Y,Z|SD,,0.1,0.2,0.3|X,0.1,1,0.5,-0.25|Y,0.2,0.5,1,0|Z,0.3,-0.25,0,1",
                "X,Y,Z|-,-,-|1|0.5,1|-0.25,0,1",
                "Vol,,X,Y,Z|0.1,X,1,0.5,-0.25|0.2,Y,0.5,1,0|0.3,Z,-0.25,0,1",
                "Vol,X,Y,Z|0.1,1,0.5,-0.25|0.2,0.5,1,0|0.3,-0.25,0,1",
                "X,Y,Z|0.1,0.2,0.3|1,0.5,-0.25|0.5,1,0|-0.25,0,1|0.4,0.5,0.6",
                "Variable,M,SD,1,2,3|X,3.1,0.4,1|Y,2.2,0.7,0.5,1|Z,4.5,0.2,-0.25,0,1",
                ",,1,2,3|1,X,1|2,Y,0.5,1|3,Z,-0.25,0,1",
                ",,X,Y,Z|Rates,X,1,0.5,-0.25|,Y,0.5,1,0|Equity,Z,-0.25,0,1",
                ",,X,Y,Z|X,N,9,9,9|,r,1,0.5,-0.25|Y,N,9,9,9|,r,0.5,1,0|Z,N,9,9,9|,r,-0.25,0,1",
                "_TYPE_,_NAME_,X,Y,Z|MEAN,,0.1,0.2,0.3|CORR,X,1,0.5,-0.25|CORR,Y,0.5,1,0|CORR,Z,-0.25,0,1",
                ",,Close,,|,,X,Y,Z|Close,X,1,0.5,-0.25|,Y,0.5,1,0|,Z,-0.25,0,1",
                ",,X,Y,Z|,,Close,Close,Close|X,Close,1,0.5,-0.25|Y,Close,0.5,1,0|Z,Close,-0.25,0,1",
                "from,to,p,r,n|X,Y,0.01,0.5,50|X,Z,0.2,-0.25,50|Y,Z,0.99,0,48",
                "2024-03-01,X,Y,0.5|2024-03-01,X,Z,-0.25|2024-03-01,Y,Z,0",
                "X,Y,0.5,20240301|X,Z,-0.25,20240301|Y,Z,0,20240301",
                "a,b,correlation|X,Y,0.5|,Z,-0.25|Y,Z,0");
    }

    static Stream<String> rearranged() {
        return Stream.of(
                ",X,,Y,,Z|X,1,,0.5,,-0.25|Y,0.5,,1,,0|Z,-0.25,,0,,1",
                "rho,from,to|0.5,X,Y|-0.25,X,Z|0,Y,Z",
                "a,correlation,b|X,0.5,Y|X,-0.25,Z|Y,0,Z",
                "0.5,X,Y|-0.25,X,Z|0,Y,Z",
                "X,,Y,,0.5|X,,Z,,-0.25|Y,,Z,,0");
    }

    @ParameterizedTest
    @MethodSource({"crowded", "rearranged"})
    void theMatrixIsFoundInTextAndInWorkbooksAmongNotes(String table) throws IOException {
        for (String text : List.of(table, "Desk correlations||" + table + "||Source: the desk")) {
            byte[] semicolons = Tables.bytes(text.replace(',', ';').replaceAll("(\\d)\\.", "$1,"));
            for (byte[] bytes : List.of(Tables.bytes(text), semicolons, Tables.workbook(text))) {
                for (ReadOptions options : List.of(ReadOptions.defaults(), BLOCK)) {
                    assertThat(Tables.skipping(bytes, options).correlation())
                            .isEqualTo(Tables.read(CLEAN).correlation());
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("crowded")
    void whatIsSkippedIsNoted(String table) {
        assertThat(Tables.skipping(table).notes())
                .anyMatch(note -> note.matches(".*(skipped|titles|headings|header|above).*"));
    }

    @Test
    void testsUnderATriangleInSpacedTextAreSkipped() {
        String text = "X Y Z|X 1.0|74|Y 0.5 1.0|0.0003|74 74|Z -0.25 0 1.0|0.06 0.99|74 74 74";
        assertThat(Tables.read(text).correlation()).isEqualTo(Tables.read(CLEAN).correlation());
    }

    @Test
    void namesInTwoPartsAreJoinedWhereNeitherIsEnough() {
        String text = ",,EUR,EUR,USD|,,2Y,5Y,2Y|EUR,2Y,1,0.5,0.2|EUR,5Y,0.5,1,0.1|USD,2Y,0.2,0.1,1";
        assertThat(Tables.read(text).correlation().variables()).containsExactly("EUR 2Y", "EUR 5Y", "USD 2Y");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",X,Y,Return|X,1,0.5,-0.25|Y,0.5,1,0|Return,-0.25,0,1",
                ",X,Y|Y,0.5|Return,-0.25,0",
                ",Y,Return|X,0.5,-0.25|Y,,0",
                ",c1,c2,c3|X,1,0.5,-0.25|Y,0.5,1,0|Return,-0.25,0,1"
            })
    void aVariableMayHaveTheNameOfAStatistic(String text) {
        PartialCorrelation known = Tables.read(text).correlation();
        assertThat(known.variables()).containsExactly("X", "Y", "Return");
        assertThat(known.values()).containsExactly(0.5, -0.25, 0);
    }

    @Test
    void theLastRowsOfALargeSquareDecideWhichColumnsAreVariables() {
        List<String> names = IntStream.range(0, 100)
                .mapToObj(i -> i == 90 ? "Volatility" : "v" + i)
                .toList();
        String text = "," + String.join(",", names) + ",Mean"
                + names.stream()
                        .map(row -> names.stream()
                                .map(column -> row.equals(column) ? "1" : "0.1")
                                .collect(Collectors.joining(",", "|" + row + ",", ",0.7")))
                        .collect(Collectors.joining());
        PartialCorrelation known = Tables.skipping(text).correlation();
        assertThat(known.variables()).isEqualTo(names);
        assertThat(known.values()).hasSize(4950).containsOnly(0.1);
    }

    @Test
    void datesAreNamesOnlyIfTheyPairWithEachOtherOrUnderTheTitlesAAndB() {
        String series = IntStream.range(1900, 2000)
                .mapToObj(year -> "|Spot," + year + "-03-01,0.5")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> Tables.read(series)).satisfies(Tables.coded(Code.HISTORY));
        assertThat(Tables.read(series + "|1900-03-01,1901-03-01,0.4").values()).hasSize(101);
        assertThat(Tables.read("a,b,correlation" + series).values()).hasSize(100);
    }

    @Test
    void contractsThatCouldBeAHistoryNeedTheHeaderThatTheRefusalGives() {
        String rows = "Brent,Dec25,0.9|Brent,Mar26,0.8";
        assertThatThrownBy(() -> Tables.read(rows))
                .satisfies(Tables.coded(Code.HISTORY))
                .hasMessageContaining("a,b,correlation");
        assertThat(Tables.read("a,b,correlation|" + rows).values()).containsExactly(0.9, 0.8);
    }

    @Test
    void aLastRowWithOneNewNameIsKeptOrSkippedAsAsked() {
        byte[] list = Tables.bytes("a,b,correlation|X,Y,0.5|,Z,0.4");
        assertThatThrownBy(() -> Tables.read(list, ReadOptions.defaults()))
                .satisfies(Tables.coded(Code.AMBIGUOUS, 3))
                .satisfies(Tables.advising(Option.KEEP, "Z"));
        assertThat(Tables.read(list, ReadOptions.defaults().withKept("Z"))
                        .correlation()
                        .get("X", "Z"))
                .hasValue(0.4);
        assertThat(Tables.skipping(list, ReadOptions.defaults()).graph().variables())
                .containsExactly("X", "Y");
    }

    @Test
    void aGroupThatChangesFarDownIsStillSeen() {
        String calm = IntStream.range(0, 100)
                .mapToObj(i -> "|Calm,v" + i + ",v" + (i + 1) + ",0.5")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> Tables.read("book,x1,x2,rho" + calm + "|Bold,v0,v9,0.1"))
                .satisfies(Tables.coded(Code.AMBIGUOUS, 102))
                .hasMessageContaining("\"book\"")
                .satisfies(Tables.advising(Option.RANGE, "A1:D101"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            ,X,Y,Z|X,1,0.5,0.2|Y,0.5,1,0.1                     ! AMBIGUOUS ! 1 ! withKept("Z")
            ,X,Y,Z|X,1,0.5,0.2|,0.5,1,0.1|Z,0.2,0.1,1          ! AMBIGUOUS ! 1 ! withKept("Y")
            ,X,Y|X,|Y,0.5|,0.2,0.1                             ! NAME      ! 4 ! cell 1
            X,Y|1,0.5|0.5,1|4,3|3,9                            ! LAYOUT    ! 4 ! A1:B3
            x,y,p-value|X,Y,0.01|X,Z,0.2                       ! LAYOUT    ! 2 ! p-value
            ,,X,Y|X,Sig.,,0.01|Y,Sig.,0.01,                    ! LAYOUT    ! 2 ! p-values
            a,b,correlation|X,Y,0.5|,Average,0.5               ! AMBIGUOUS ! 3 ! withSkipped("Average")
            a,b,correlation|X,Y,0.5|,Z,0.1|Y,Z,0.3|,Mittel,0.3 ! AMBIGUOUS ! 5 ! withSkipped("Mittel")
            X,Y|0.01,0.02|-0.03,0.01|0.02,-0.04|0.05,0.01      ! HISTORY   ! 2 ! HistoryFile.read
            """)
    void nothingIsSkippedThatCouldBeAVariableAndNoTestIsACoefficient(String text, Code code, long line, String named) {
        assertThatThrownBy(() -> Tables.read(text).correlation())
                .satisfies(Tables.coded(code, line))
                .hasMessageContaining(named);
    }

    @Test
    void aBlockKeepsItsBlanksAndAsksAboutANameOnBothSides() {
        PartialCorrelation known = Tables.skipping(
                        Tables.bytes(",U,V,Mean|X,0.1,,0.1|Y,0.3,0.5,0.4|Mean,0.2,0.5,"), BLOCK)
                .correlation();
        assertThat(known.variables()).containsExactly("X", "Y", "U", "V");
        assertThat(known.values()).containsExactly(0.1, 0.3, 0.5);
    }

    @Test
    void returnsThatRecurByChanceAreNoNames() {
        byte[] returns = Tables.bytes("X,Y,Z|0.01,0.03,-0.01|0.04,-0.02,0.02|-0.05,0.01,0.03|0.06,-0.07,0.01");
        assertThatThrownBy(() -> Tables.read(returns, ReadOptions.defaults().withLayout(ReadOptions.Layout.PAIRS)))
                .isInstanceOf(InvalidTableException.class);
    }

    @Test
    void twoRowsWithoutAColumnAreRefused() {
        assertThatThrownBy(() -> Tables.read(",Vol,X,Y|Carry,,0.1,0.2|Vol,,0.1,0.1|X,0.2,,|Y,0.1,0.4,|Z,0.1,0.2,0.3"))
                .isInstanceOf(InvalidTableException.class);
    }

    @Test
    void fortyNineTitlesAreSkipped() {
        assertThat(Tables.read("Title,|".repeat(49) + CLEAN).correlation())
                .isEqualTo(Tables.read(CLEAN).correlation());
    }
}
