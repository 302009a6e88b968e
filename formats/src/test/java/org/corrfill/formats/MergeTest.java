package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.corrfill.formats.InvalidTableException.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables are written with a bar between their rows. */
class MergeTest {
    private static final String LIST = "a,b,value|";

    @ParameterizedTest
    @CsvSource({
        "FX:GBP/EUR,FX:EUR/GBP,-1",
        "FX:EUR/GBP,FX:GBP/EUR,-1",
        "FX:GBPEUR,FX:EURGBP:0,-1",
        "FX:GBP/EUR,FX:GBPEUR,1",
        "FX:GBP/EUR:vol,FX:EUR/GBP:vol,1",
        "IR:EUR:0,IR:EUR,1"
    })
    void twoSpellingsAreOneVariableUnderTheFirst(String one, String other, int sign) {
        String first = one + ",A,0.5";
        String second = "B," + other + ",0.25";
        for (CorrelationTable table : List.of(read(LIST + first + "|" + second), merge(LIST + first, LIST + second))) {
            assertThat(table.graph().variables()).containsExactly(one, "A", "B");
            assertThat(table.correlation().get(one, "B")).hasValue(sign * 0.25);
            assertThat(table.variable(other)).hasValue(one);
            assertThat(table.sign(other)).isEqualTo(sign);
            assertThat(table.notes()).anyMatch(note -> note.contains(other + " as ") && note.contains(one));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GBPEUR,EURGBP",
        "FX:GBP/EUR,FX:GBP/EUR:vol",
        "FX:000001,FX:001000",
        "FX:EUR/EUR,FX:EUREUR",
        "EQ:BRK,EQ:BRK/B",
        "EQ:X/USD,EQ:X/EUR",
        "IR:EUR,IR:EUR:1"
    })
    void otherNamesStayApart(String one, String other) {
        assertThat(merge(LIST + one + ",A,0.5", LIST + other + ",A,0.25")
                        .graph()
                        .variables())
                .containsExactly(one, "A", other);
    }

    @Test
    void squareWithBothDirectionsFoldsItsCovariances() {
        CorrelationTable table =
                read(",FX:GBP/EUR,A,FX:EUR/GBP,B|FX:GBP/EUR,4,1,-4,|A,1,9,-1,|FX:EUR/GBP,-4,-1,4,0.5|B,,,0.5,1");
        assertThat(table.graph().variables()).containsExactly("FX:GBP/EUR", "A", "B");
        assertThat(table.values()).containsExactly(1, -0.5);
        assertThat(table.covariance().variances()).containsExactly(4, 9, 1);
    }

    @Test
    void spellingsThatDisagreeAreShownAsWritten() {
        assertRefused(
                Code.DISAGREEMENT,
                () -> read(LIST + "FX:GBP/EUR,A,0.50|A,FX:EUR/GBP,50%"),
                "(FX:GBP/EUR,A) = 0.50 on line 2",
                "(A,FX:EUR/GBP) = 50% on line 3",
                "opposite sign");
        assertThat(read(LIST + "FX:GBP/EUR,A,0.50|A,FX:EUR/GBP,-50%").values()).containsExactly(0.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {LIST + "FX:GBP/EUR,FX:EUR/GBP,%1$s", ",FX:GBP/EUR,FX:EUR/GBP|FX:GBP/EUR,1,%1$s|FX:EUR/GBP,%1$s,1"
            })
    void rateAndItsInverseHaveMinusOne(String table) {
        assertThat(read(table.formatted("0")).notes()).anyMatch(note -> note.startsWith("Warning"));
        assertThat(read(table.formatted("-1")).correlation().variables()).containsExactly("FX:GBP/EUR");
        assertThat(read(table.formatted("")).correlation().variables()).containsExactly("FX:GBP/EUR");
    }

    @Test
    void rateAndItsInverseThatDoNotMoveAsOneAreRefusedAmongUnknowns() {
        for (String value : List.of("0", "1")) {
            assertRefused(
                    Code.DISAGREEMENT,
                    () -> read(LIST + "FX:GBP/EUR,FX:EUR/GBP," + value + "|FX:GBP/EUR,A,0.5"),
                    "Line 2",
                    "must be -1");
        }
    }

    @Test
    void fullMatrixThatHasTwoSpellingsApartOpensWholeWithAWarning() {
        CorrelationTable table = read(",FX:GBP/EUR,IR:EUR,FX:EUR/GBP,IR:USD|FX:GBP/EUR,1,0.3,0.03,0.15"
                + "|IR:EUR,0.3,1,0.1,0.5|FX:EUR/GBP,0.03,0.1,1,0.2|IR:USD,0.15,0.5,0.2,1");
        assertThat(table.graph().variables()).containsExactly("FX:GBP/EUR", "IR:EUR", "FX:EUR/GBP", "IR:USD");
        assertThat(table.values()).containsExactly(0.3, 0.03, 0.15, 0.1, 0.5, 0.2);
        assertThat(table.notes()).singleElement().asString().contains("Warning", "FX:GBP/EUR", "FX:EUR/GBP");
        assertThat(table.variable("FX:EUR/GBP")).hasValue("FX:EUR/GBP");
        assertThat(table.variable("IR:USD:0")).hasValue("IR:USD");
    }

    @Test
    void namesThatShareOnlyOneOfTheirTwoPartsAreNotMerged() {
        String curve = ",,%1$s,%1$s|,,%2$s,5Y|%1$s,%2$s,1,0.6|%1$s,5Y,0.6,1";
        List<String> files = List.of("one", "two");
        CorrelationTable euro = read(curve.formatted("EUR", "2Y"));
        assertRefused(
                Code.NAME,
                () -> CorrelationTable.merge(files, List.of(euro, read(curve.formatted("USD", "10Y")))),
                "\"EUR 5Y\" in one and \"USD 5Y\" in two");
        assertThat(CorrelationTable.merge(files, List.of(euro, read(curve.formatted("EUR", "10Y"))))
                        .graph()
                        .variables())
                .containsExactly("2Y", "5Y", "10Y");
        String advised = ",%1$s 2Y,%1$s 5Y|%1$s 2Y,1,0.6|%1$s 5Y,0.6,1";
        assertThat(CorrelationTable.merge(
                                files, List.of(read(advised.formatted("EUR")), read(advised.formatted("USD"))))
                        .graph()
                        .variables())
                .containsExactly("EUR 2Y", "EUR 5Y", "USD 2Y", "USD 5Y");
    }

    @Test
    void assetWithoutCurrencyIsTheOnlyOneWithIt() {
        String bare = LIST + "EQ:X,A,0.5";
        String dollars = LIST + "EQ:X/USD,B,0.25";
        String euros = LIST + "EQ:X/EUR,B,0.1";
        CorrelationTable table = merge(bare, dollars);
        assertThat(table.graph().variables()).containsExactly("EQ:X", "A", "B");
        assertThat(table.variable("EQ:X/EUR")).isEmpty();
        assertThat(merge(dollars, euros).variable("EQ:X")).isEmpty();
        assertRefused(Code.NAME, () -> merge(dollars, bare, euros), "EQ:X in f2", "EQ:X/USD in f1", "EQ:X/EUR in f3");
        assertThat(merge(dollars, bare, euros.replace("X/", "Y/")).graph().size())
                .isEqualTo(4);
        assertThat(merge(bare + "|EQ:X/USD,A,0.1", dollars).graph().variables())
                .containsExactly("EQ:X", "A", "EQ:X/USD", "B");
    }

    @Test
    void filesMustAgreeToTheLastBit() {
        assertRefused(
                Code.DISAGREEMENT,
                () -> merge(
                        LIST + "A,B,0.5|B,C,0.1", LIST + "A,D,0", ",C,B,A|C,1,0.2,|B,0.2,1,0.5000000000000001|A,,,1"),
                "2 places",
                "(A,B) = 0.5 on line 2 of f1, but (B,A) = 0.5000000000000001 on line 3 of f3",
                "(B,C) = 0.1 on line 3 of f1, but (C,B) = 0.2 on line 2 of f3");
    }

    @Test
    void everyDisagreementIsCountedAndLateOnesKeepTheirFiles() {
        String rows =
                IntStream.range(0, 30_000).mapToObj(i -> "A,v" + i + ",0.001").collect(Collectors.joining("|"));
        assertRefused(
                Code.DISAGREEMENT,
                () -> merge(LIST + rows, LIST + rows.replace(",0.", ",-0.")),
                "30000 places",
                "29980 more");
        assertRefused(
                Code.DISAGREEMENT,
                () -> merge(LIST + rows, LIST + "v29999,A,0.3"),
                "(A,v29999) = 0.001 in f1, but (v29999,A) = 0.3 on line 2 of f2");
    }

    @Test
    void varianceMayComeFromAnyOneFile() {
        String first = LIST + "A,A,4|A,B,1";
        assertThat(merge(first, LIST + "B,B,9|A,A,4").covariance().variances()).containsExactly(4, 9);
        assertRefused(
                Code.DISAGREEMENT,
                () -> merge(first, LIST + "B,B,9|A,A,5"),
                "(A,A) = 4 on line 2 of f1",
                "5 on line 3 of f2");
        assertRefused(Code.DIAGONAL, () -> merge(first, LIST + "A,C,1|C,C,1").covariance(), "In f1", "Row B");
        assertRefused(
                Code.OUT_OF_RANGE,
                () -> merge(LIST + "B,B,0.01", first).covariance(),
                "In f2: Line 3",
                "correlation of 5");
    }

    @Test
    void pegIsNotedOnceWhereverItsVariancesAre() {
        String peg = LIST + "A,A,4|A,B,6.0000000005";
        for (String first : List.of(peg, peg + "|B,B,9")) {
            assertThat(merge(first, LIST + "B,B,9").notes())
                    .filteredOn(note -> note.contains("(A,B)"))
                    .hasSize(1);
        }
    }

    @Test
    void diagonalsNearOneDisagreeOnlyAsVariances() {
        CorrelationTable table = merge(LIST + "A,A,1|B,B,1|A,B,0.5", LIST + "A,A,1.0000001");
        assertThat(table.correlation().get("A", "B")).hasValue(0.5);
        assertRefused(Code.DISAGREEMENT, table::covariance, "1.0000001 on line 2 of f2");
    }

    @Test
    void mergedTableIsAsPreciseAsItsMostPreciseFile() {
        assertThat(merge(LIST + "A,B,0.5", LIST + "B,C,0.125").rounding()).isEqualTo(0.0005);
    }

    @Test
    void eachTableNeedsAName() {
        CorrelationTable table = read(LIST + "A,B,0.5");
        assertThat(CorrelationTable.merge(List.of("only"), List.of(table))).isSameAs(table);
        assertThatIllegalArgumentException().isThrownBy(() -> CorrelationTable.merge(List.of(), List.of(table)));
    }

    private static void assertRefused(Code code, ThrowingCallable call, String... places) {
        assertThatExceptionOfType(InvalidTableException.class)
                .isThrownBy(call)
                .satisfies(Tables.coded(code))
                .withMessageContainingAll(places);
    }

    private static CorrelationTable merge(String... tables) {
        return CorrelationTable.merge(
                IntStream.rangeClosed(1, tables.length).mapToObj(i -> "f" + i).toList(),
                Arrays.stream(tables).map(MergeTest::read).toList());
    }

    private static CorrelationTable read(String table) {
        return CorrelationTable.read(new ByteArrayInputStream((table.replace('|', '\n') + "\n").getBytes(UTF_8)));
    }
}
