package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy.Option;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables a tilde ends a line, so that a bar is itself. */
class TextCellsTest {
    private static final String CLEAN = ",X,Y,Z~X,1,0.5,-0.25~Y,0.5,1,~Z,-0.25,,1";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "| | X | Y | Z |~|---|---|---|---|~| X | 1 | 0.5 | -0.25 |~| Y | 0.5 | 1 | |~| Z | -0.25 | | 1 |",
                "# Desk, 2024~~||X|Y|Z|~|:-|-:|-:|-:|~|**X**|1|0,5|-0,25|~|**Y**|0,5|1||~|**Z**|-0,25||1|~~Source: us",
                "a | b | correlation~--- | --- | ---~X | Y | 0.5~X | Z | -0.25",
                "   | X | Y | Z~---+---+---+---~ X | 1 | 0.5 | -0.25~ Y | | 1 |~ Z | | | 1",
                "+---+---+---+~| a | b | r |~+===+===+===+~| X | Y | 0.5 |~+---+---+---+~| X | Z | (0.25) |~+---+",
                "X|Y|0.5~X|Z|-0.25",
                "|X|Y|Z~X|1|0.5|-0.25~Y||1|~Z|||1",
                "(obs=74)~~   |  X  Y  Z~---+---------~ X |  1.00~ Y |  0.50*  1.00~ Z | -0.25  NA  1.00",
                ",X,Y,Z~X,1,0.5,(0.25)~Y,0.5,1,~Z,(0.25),,1",
                ";X;Y;Z~X;1~Y;50%;1~Z;(25%);;1",
                "X Y Z~X 1 0,5 (0,25)~Y 0,5 1 NA~Z (0,25)** NA 1",
                "X,Y,0.5~X,Z,(.25)",
                "a,b,correlation,se~X,Y,0.5,(0.02)~X,Z,(0.25),(0.03)",
                "a,b,correlation,se~X,Y,0.5,(0.02)~X,Z,-0.25,(0.03)"
            })
    void rulesAndBracketsReadAsPlainCsvDoes(String text) {
        assertThat(read(text).correlation()).isEqualTo(read(CLEAN).correlation());
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t", " "})
    void barInALabelIsPartOfIt(String separator) {
        for (String text : List.of("id,A|1,B|2~A|1,1,0.5~B|2,0.5,1", "A|1,B|2,0.5", "p|q,r|s,r~A|1,B|2,0.5")) {
            assertThat(read(text.replace(",", separator)).graph().variables()).containsExactly("A|1", "B|2");
        }
    }

    @Test
    void numberBetweenBarsInALabelIsNoValue() {
        assertThat(read("x,y,cov~A|1|x,B|2|y,12~A|1|x,A|1|x,100~B|2|y,B|2|y,100")
                        .values())
                .containsExactly(12);
    }

    @Test
    void labelInBracketsStaysAsItIs() {
        assertThat(read(",(0.5),(1)~(0.5),1,(0.2)~(1),(0.2),1").correlation().get("(0.5)", "(1)"))
                .hasValue(-0.2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",X,Y,Z~X,1,,~Y,0.5,1,~,(0.02),,~Z,0.2,0.3,1~,(0.04),(0.01),",
                ",X,Y~Y,0.5,~p-value,(0.02),",
                ",X,Y~Y,0.5,~p,(0.02),",
                "a,b,r,p~X,Y,0.5,(0.02)~X,Z,,(0.03)",
                ",X,Y,Z~X,1,(0.02),(0.04)~Y,0.5,1,(0.01)~Z,0.2,0.3,1",
                ",X,Y,Z~X,1,,~Y,0.5 (0.02),1,~Z,0.2 (0.04),0.3 (0.01),1",
                "X Y Z~X 1~Y 0.5 1~(0.02)~Z 0.2 0.3 1~(0.04) (0.01)",
                "X Y Z~Y 0.5 (0.02)~Z 0.2 (0.04) 0.3 (0.01)",
                "0.5~(0.02)~0.2,0.3~(0.04),(0.01)",
                "(0.8)~0.5,(0.9)~0.2,0.3,(0.7)",
                "X,Y,0.5~,,(0.02)~X,Z,0.2~,,(0.04)"
            })
    void statisticsInBracketsNeverBecomeCorrelations(String text) {
        for (ReadOptions options :
                List.of(ReadOptions.defaults(), ReadOptions.defaults().withSymmetrising())) {
            try {
                assertThat(Arrays.stream(
                                Tables.read(bytes(text), options).correlation().values()))
                        .isSubsetOf(0.5, 0.2, 0.3);
            } catch (InvalidTableException e) {
                assertThat(Tables.options(e)).doesNotContain(Option.SYMMETRISE);
            }
        }
    }

    @Test
    void bracketsAreNoNegativesWhereThereIsAMinusSign() {
        assertThatThrownBy(() -> read("a,b,correlation~X,Y,(0.5)~X,Z,-0.25"))
                .satisfies(Tables.coded(Code.NUMBER))
                .hasMessageContaining("\"(0.5)\"");
        assertThatThrownBy(() -> read("a,b,correlation~" + "X,Y,(0.5)~".repeat(70_000) + "X,Z,-0.25"))
                .satisfies(Tables.coded(Code.NUMBER))
                .hasMessageContaining("\"(0.5)\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {";", "\t", ",", " ", "|"})
    void separatorIsFoundUnderManyTitles(String separator) {
        for (String title : List.of("Title~", "Desk,London,2024~", "Run;17~")) {
            if (title.contains(separator)) {
                continue;
            }
            String table = "a,b,correlation~X,Y,0.5~X,Z,-0.25".replace(",", separator);
            assertThat(read(title.repeat(47) + table).values()).as(title).containsExactly(0.5, -0.25);
        }
    }

    @Test
    void strayByteIsRefusedAndNeverChangesALabel() {
        byte[] western = "A\u0090,A\u009D,0.5".getBytes(ISO_8859_1);
        assertThatThrownBy(() -> Tables.read(western, ReadOptions.defaults())).satisfies(Tables.coded(Code.ENCODING));
        assertThat(Tables.read(western, ReadOptions.defaults().withEncoding(ISO_8859_1))
                        .graph()
                        .size())
                .isEqualTo(2);
        for (String text :
                List.of("Desk @~Zürich,Genève,0.5", "Zürich,Genève,0.5~~Note: @", "é,ü,0.5~".repeat(9000) + "@")) {
            byte[] bytes = bytes(text);
            bytes[new String(bytes, ISO_8859_1).indexOf('@')] = (byte) 0xA9;
            assertThatThrownBy(() -> Tables.read(bytes, ReadOptions.defaults())).satisfies(Tables.coded(Code.ENCODING));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Zürich", "Genève", "São Paulo", "€", "£ rate", "Côte d’Or", "Größe", "Itaú", "µ"})
    void oneAccentAmongEnglishWordsOrInTheLastByteIsReadRightly(String label) {
        String title = "The correlation of the rates and the shares in the market for the year\n";
        for (String text : List.of(title + "USD," + label + ",0.5", "correlation,a,b\n0.5,USD," + label)) {
            for (String charset : List.of("UTF-8", "windows-1252", "UTF-16LE")) {
                assertThat(Tables.read(text.getBytes(Charset.forName(charset)), ReadOptions.defaults())
                                .graph()
                                .variables())
                        .containsExactly("USD", label);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            {~ "Oak": {~ "Oak": 1.0,~ "Elm": 0.4~}}                           ! JSON
            [[1, 0.5],~[0.5, 1]]                                              ! JSON
            [{"a": "X", "b": "Y", "r": 0.5}]                                  ! JSON
            \\begin{tabular}{lr}~ & X \\\\~X & 1.00 \\\\~\\end{tabular}       ! LaTeX
            X & 1.00 & 0.5 \\\\~Y & 0.5 & 1.00 \\\\                           ! LaTeX
            [[1.  0.5]~ [0.5 1. ]]                                            ! NumPy
            """)
    void otherFormatsAreRefusedByName(String text, String name) {
        assertThatThrownBy(() -> read(text))
                .satisfies(Tables.coded(Code.FILE_TYPE))
                .hasMessageContainingAll(name, "CSV");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b,correlation~Oak,Elm,0.5~Elm,Fir\0,0.4", "Zürich\0,Genève,0.5"})
    void zeroByteIsNotText(String text) {
        assertThatThrownBy(() -> read(text)).satisfies(Tables.coded(Code.ENCODING));
    }

    @Test
    void binaryNumPyFileIsRefusedByName() {
        assertThatThrownBy(() -> Tables.read("\u0093NUMPY\1\0".getBytes(ISO_8859_1), ReadOptions.defaults()))
                .satisfies(Tables.coded(Code.FILE_TYPE))
                .hasMessageContainingAll("NumPy", "savetxt");
    }

    @ParameterizedTest
    @CsvSource({"0.7001,0.7", "0.7,0.699", "-0.123,-0.124", "0.100,0.099"})
    void mirroredCellsMayDifferByOneInTheLastOfThreeDecimals(double first, String second) {
        for (String text : List.of(",X,Y~X,1,%s~Y,%s,1", "X,Y,%s~Y,X,%s")) {
            CorrelationTable table = read(text.formatted(first, second));
            assertThat(table.values()).containsExactly(first);
            assertThat(table.notes()).anyMatch(note -> note.contains("last digit"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",X,Y~X,1,0.70~Y,0.71,1",
                ",X,Y~X,1,0.700~Y,0.702,1",
                ",X,Y~X,1,0.7000~Y,0.7010,1",
                ",X,Y~X,0.003,0.001~Y,0.002,0.003",
                "X,Y,0.701~X,Y,0.702"
            })
    void largerDifferencesAndRepeatsAreRefused(String text) {
        assertThatThrownBy(() -> read(text)).satisfies(Tables.coded(Code.DISAGREEMENT));
    }

    private static CorrelationTable read(String text) {
        return Tables.read(bytes(text), ReadOptions.defaults());
    }

    private static byte[] bytes(String text) {
        return text.replace('~', '\n').getBytes(UTF_8);
    }
}
