package org.corrfill.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.corrfill.formats.InvalidTableException.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables with numbers beside their names, or as their names. A bar ends a line. */
class NumbersAmongNamesTest {
    private static final String RETURNS = "|-0.0043,0.00686,-0.00556|0.01457,-0.00959,-0.00173|0.00905,-0.01478,0"
            + "|0.00938,-0.01685,-0.01599|0,0.01073,0.00669|-0.0043,0.00812,-0.01323";
    private static final String ONE_NAME =
            "|25,X,-0.072,0.661,0.063|14,Y,0.916,0.416,0.152|17,Z,-0.059,0.205,0.94|15,W,0.693,0.037,0.16";

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",,1,4,5|,,X,Y,Z|1,X,100.0%,50.0%,25.0%|4,Y,50.0%,100.0%,-25.0%|5,Z,25.0%,-25.0%,100.0%",
                ",,11,14,15|,,X,Y,Z|11,X,1|14,Y,0.5,1|15,Z,0.25,-0.25,1",
                ",,0,1,2|,,X,Y,Z|0,X,,0.5,0.25|1,Y,,,-0.25|2,Z,,,",
                ",,1,1,2|,,X,Y,Z|1,X,1|1,Y,0.5,1|2,Z,0.25,-0.25,1",
                "Title|,No,1,2,3|No,Name,X,Y,Z|1,X,1|2,Y,0.5,1|3,Z,0.25,-0.25,1"
            })
    void aNumberBeforeEachLabelIsNoPartOfTheName(String text) throws IOException {
        var clean = Tables.read(",X,Y,Z|X,1|Y,0.5,1|Z,0.25,-0.25,1").correlation();
        assertThat(Tables.read(text).correlation()).isEqualTo(clean);
        assertThat(Tables.read(Tables.workbook(text), ReadOptions.defaults()).correlation())
                .isEqualTo(clean);
    }

    @ParameterizedTest
    @ValueSource(strings = {"7203,X,Y", "X,7203,Y", "X,Y,7203"})
    void aNameInAnyPlaceOfTheHeaderMayBeANumber(String header) {
        String[] names = header.split(",", -1);
        String numbered = ",,1,4,5|,," + header + "|1,%s,1|4,%s,0.5,1|5,%s,0.2,0.3,1".formatted((Object[]) names);
        assertThat(Tables.read(numbered).correlation().variables()).containsExactly(names);
        assertThat(Tables.read(header + "|1,0.5,0.2|0.5,1,0.3|0.2,0.3,1").correlation())
                .isEqualTo(Tables.read(numbered).correlation());
    }

    @ParameterizedTest
    @ValueSource(strings = {"004410,X,Y", "X,004410,Y", "X,Y,004410"})
    void returnsWithANumberForATickerAreRefusedAsAMatrixAndReadAsAHistory(String header, @TempDir Path folder)
            throws IOException {
        assertThatThrownBy(() -> Tables.read(header + RETURNS))
                .satisfies(Tables.coded(Code.HISTORY, 1))
                .satisfies(Tables.advising(Remedy.Option.HISTORY));
        Path file = Files.write(folder.resolve("returns.csv"), Tables.bytes(header + RETURNS));
        assertThat(HistoryFile.read(file).names()).containsExactly(header.split(",", -1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {",Group,Correlation0,Correlation1,Correlation2", "id,Group,c1,c2,c3", ",Group,Mean,Vol,Skew"})
    void oneNameBesideSeveralColumnsOfNumbersIsNoPair(String header) {
        assertThatThrownBy(() -> Tables.read(header + ONE_NAME))
                .satisfies(Tables.coded(Code.LAYOUT, 2))
                .hasMessageContainingAll("\"Group\"", "a,b,correlation");
    }

    @Test
    void rowsWithOneNameAreReadOnceTheyHaveAnotherOrTheirNumbersAreTitledAsNames() {
        ReadOptions first = ReadOptions.defaults().withColumn("c1");
        byte[] named = Tables.bytes("Other,Group,c1,c2,c3" + ONE_NAME.replaceAll("\\|\\d+", "|V"));
        assertThat(Tables.read(named, first).correlation().get("V", "Y")).hasValue(0.916);
        assertThat(Tables.read(Tables.bytes("a,b,correlation,c2,c3" + ONE_NAME), first.withColumn("correlation"))
                        .correlation()
                        .get("14", "Y"))
                .hasValue(0.916);
    }
}
