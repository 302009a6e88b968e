package org.corrfill.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which columns of a list are its names and its values. A bar ends a line. */
class ListColumnsTest {
    /** The option is pairs or the title of a column. The variables follow, and then the known values. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            se,a,b,correlation|0.10,7203,TOPIX,0.5|0.11,7203,6758,0.45    !         ! 7203 TOPIX 6758: 0.5 0.45
            p,asset,hedge,value|0.01,7203,TOPIX,0.5|0.02,6758,TOPIX,0.4   ! pairs   ! 7203 TOPIX 6758: 0.5 0.4
            asset,hedge,corr_1y|0.5,1,0.07|0.5,5,0.45|2,1,-0.2|2,5,0.1    ! corr_1y ! 0.5 1 5 2: 0.07 0.45 -0.2 0.1
            ,from,to,r|0,0.5,1,0.45                                       ! r       ! 0.5 1: 0.45
            a,se,b,pearson|1,0.10,2,0.5                                   ! pearson ! 1 2: 0.5
            asset,pearson,hedge|0.5,0.5,1|0.5,-0.2,5|2,0.45,1             ! pairs   ! 0.5 1 5 2: 0.5 -0.2 0.45
            Var1,Var2,0,n,date|0.5,1,0.31,50,2024-03-01|2,1,0.4,50,2024-03-01 ! 0   ! 0.5 1 2: 0.31 0.4
            0,asset,p,hedge|0.5,Oak,0.01,Elm|0.3,Oak,0.02,Fir             ! 0       ! Oak Elm Fir: 0.5 0.3
            asset,hedge,corr_1y,source,source|7203,Z,0.5,bb,bb|6758,Z,0.2,bb,me ! ! 7203 Z 6758: 0.5 0.2
            date,asset,hedge,Freq|2024-03-01,Brent,Dec25,0.5              !         ! Brent Dec25: 0.5
            comment,asset,rho,hedge|stale,Oak,0.5,Elm|ok,Oak,0.3,Fir      !         ! Oak Elm Fir: 0.5 0.3
            id,asset,rho,hedge|1,Oak,0.07,Elm|2,Oak,0.5,Fir               !         ! Oak Elm Fir: 0.07 0.5
            asset,rho,hedge|EU,0.12,APAC|APAC,-0.2,NA                     !         ! EU APAC NA: 0.12 -0.2
            1,Oak,0.5,Elm|2,Elm,0.31,Fir                                  !         ! Oak Elm Fir: 0.5 0.31
            X,Y,Value|1,0.5,0.2|0.5,1,0.3|0.2,0.3,1                       !         ! X Y Value: 0.5 0.2 0.3
            ,X,Y,Value|Cap,38,86,27|X,1,0.4,0.2|Y,,1,0.3|Value,,,1        !         ! X Y Value: 0.4 0.2 0.3
            asset,hedge,corr_1y,ccy1,ccy2|Oak,Elm,0.5,EUR,USD|Elm,Ash,0.2,USD,USD ! ! Oak Elm Ash: 0.5 0.2
            asset,hedge,vol1,vol2,rho|Oak,Elm,0.1,0.3,0.5|Elm,Ash,0.3,0.4,0.2 ! rho ! Oak Elm Ash: 0.5 0.2
            ,rho,asset,hedge|0,-0.2,0.5,1|1,0.45,0.5,2|2,0.12,1,2         ! rho     ! 0.5 1 2: -0.2 0.45 0.12
            ok,Oak,Elm,0.12|stale,Elm,Fir,0.07                            ! pairs   ! Oak Elm Fir: 0.12 0.07
            asset,hedge,rho,proxy|Oak,Elm,0.5,Fir|Elm,Ash,0.2,Oak         !         ! Oak Elm Ash: 0.5 0.2
            X,Y,rho,from,to|Oak,Elm,0.5,2024-03-01,2024-06-01             !         ! Oak Elm: 0.5
            ,a,b,r|0,7203,TOPIX,0.48|1,TOPIX,6758,0.44|2,6758,N,-0.3 ! r ! 7203 TOPIX 6758 N: 0.48 0.44 -0.3
            asset,hedge,rho,n|5,10,0.02,50|0.5,1,0.1,50|2,10,-0.31,50     ! rho     ! 5 10 0.5 1 2: 0.02 0.1 -0.31
            20240301,7203,TOPIX,0.54                                      ! pairs   ! 7203 TOPIX: 0.54
            WTI,Dec25,0.3|WTI,Gas,0.2|Brent,Jan26,-0.2 ! ! WTI Dec25 Gas Brent Jan26: 0.3 0.2 -0.2
            from,to,source,r|X,Y,bb,0.3|Y,Z,me,0.2                        !         ! X Y Z: 0.3 0.2
            n,asset,corr_1y,hedge|50,Oak,,Elm                             !         ! Oak Elm:
            20240301,Oak,NA,Elm                                           !         ! Oak Elm:
            se,Freq,a,b|0.10,,EU,APAC|0.11,NA,APAC,NA                     !         ! EU APAC NA:
            from,to,correlation|Oak,rho,0.5|Oak,count,0.3                 !         ! Oak rho count: 0.5 0.3
            a b correlation|0 Oak Elm 0.5|1 Oak Fir 0.3                   ! pairs   ! Oak Elm Fir: 0.5 0.3
            asset hedge rho p|1 Oak Elm 0.5 0.01|2 Elm Fir 0.3 0.2        !         ! Oak Elm Fir: 0.5 0.3
            r from to|0.5 Oak Elm|0.3 Elm Fir|* p < .05                   !         ! Oak Elm Fir: 0.5 0.3
            date,one,two,rho|2025-03-31,Dec25,Jun26,0.5|2025-03-31,Mar26,Sep26,0.3 ! ! Dec25 Jun26 Mar26 Sep26: 0.5 0.3
            a,b,Freq|0.5,1,0.1|0.5,2,0.2|1,2,0.3|1,5,0.4|2,5,0.5          !         ! 0.5 1 2 5: 0.1 0.2 0.3 0.4 0.5
            from,to,r,asof|Oak,Elm,NA,20240301                            !         ! Oak Elm:
            """)
    void namesAndValuesAreFoundAmongOtherColumns(String text, @Nullable String option, String expected) {
        ReadOptions options = ReadOptions.defaults();
        if (option != null) {
            options =
                    option.equals("pairs") ? options.withLayout(ReadOptions.Layout.PAIRS) : options.withColumn(option);
        }
        assertThat(shown(Tables.read(Tables.bytes(text), options))).isEqualTo(expected);
    }

    @Test
    void aMeltedListOfNumberedVariablesBesideRowNumbersIsNoSquare() {
        String text = "asset,hedge,pearson,|1,1,1,0|1,2,0.07,1|1,3,0.5,2|2,1,0.07,3|2,2,1,4|2,3,0.2,5";
        assertThatThrownBy(() -> Tables.read(text))
                .satisfies(Tables.coded(Code.LAYOUT, 2))
                .satisfies(Tables.advising(Option.RANGE));
        assertThat(shown(Tables.read(Tables.bytes(text), ReadOptions.defaults().withRange("A1:C7"))))
                .isEqualTo("1 2 3: 0.07 0.5 0.2");
    }

    @Test
    void columnsThatOnlyTheirPlacesTellApartAreRefusedAndTitlesSettleThem() {
        String rows = "|Calm,Oak,0.45,Elm|Calm,Fir,0.2,Ash";
        assertThatThrownBy(() -> Tables.read("book,asset,r,hedge" + rows))
                .satisfies(Tables.coded(Code.AMBIGUOUS, 2))
                .hasMessageContainingAll("\"hedge\"", "a, b and correlation");
        assertThat(shown(Tables.read("book,a,correlation,b" + rows))).isEqualTo("Oak Elm Fir Ash: 0.45 0.2");
        String numbers = "0.45,Oak,Elm,0.10|0.31,Elm,Fir,0.11";
        assertThatThrownBy(() -> Tables.read(numbers))
                .satisfies(Tables.coded(Code.AMBIGUOUS, 1))
                .hasMessageContaining("column 1");
        assertThat(shown(Tables.read("se,a,b,correlation|" + numbers))).isEqualTo("Oak Elm Fir: 0.1 0.11");
    }

    @Test
    void aFurtherColumnIsJudgedByItsNumbersAndNotByItsTitle() {
        for (String title : List.of("vol", "stressed")) {
            String header = "a,b,correlation," + title;
            assertThat(shown(Tables.read(header + "|Oak,Elm,0.5,12.5"))).isEqualTo("Oak Elm: 0.5");
            assertThatThrownBy(() -> Tables.read(header + "|Oak,Elm,0.5,0.2"))
                    .satisfies(Tables.advising(Option.COLUMN));
        }
    }

    @Test
    void aFirstPairThatCouldBeTheHeaderOfPandasIsRefusedAndItsAdviceSettlesIt() {
        byte[] text = Tables.bytes("from,to,0|Oak,Elm,0.4");
        ReadOptions pairs = ReadOptions.defaults().withLayout(ReadOptions.Layout.PAIRS);
        assertThatThrownBy(() -> Tables.read(text, ReadOptions.defaults()))
                .satisfies(Tables.advising(Option.COLUMN, "0"))
                .satisfies(Tables.advising(Option.LAYOUT, "PAIRS"));
        assertThat(shown(Tables.read(text, pairs))).isEqualTo("from to Oak Elm: 0.0 0.4");
        assertThat(shown(Tables.read(text, pairs.withColumn("0")))).isEqualTo("Oak Elm: 0.4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,asset,hedge,rho|2024-03-01,X,Y,0.5|2024-03-01,Y,Z,0.4x|2024-03-01,Z,W,0.1",
                "2024-03-01,X,Y,0.5|2024-03-01,Y,Z,0.4x|2024-03-01,Z,W,0.1",
                "2024-03-01,2024-06-01,0.5|2024-06-01,2024-09-01,0.4x"
            })
    void aTypoBesideDatesIsNoSignOfAHistory(String text) {
        assertThatThrownBy(() -> Tables.read(text))
                .satisfies(Tables.coded(Code.NUMBER))
                .hasMessageContaining("\"0.4x\"")
                .hasMessageNotContaining("history");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            ,feature,correlation|0,7203,0.5|1,6758,0.3                      ! LAYOUT  ! column 1
            ,feature,correlation|0,1,0.5|1,2,0.3                            ! LAYOUT  ! column 1
            date,ticker,return|2024-03-01,Dec25,0.01|2024-03-04,Dec25,-0.02 ! HISTORY ! date
            """)
    void aRankingOrAHistoryIsNoListWhateverItsNames(String text, Code code, String column) {
        assertThatThrownBy(() -> Tables.read(text))
                .satisfies(Tables.coded(code, 2))
                .hasMessageContaining(column);
    }

    @Test
    void aColumnOfNamesCannotBeAskedFor() {
        for (String column : List.of("a", "1", "9")) {
            ReadOptions options = ReadOptions.defaults().withColumn(column);
            assertThatThrownBy(() -> Tables.read(Tables.bytes("a,b,correlation|X,Y,0.5"), options))
                    .satisfies(e -> assertThat(Tables.advised(e, Option.COLUMN)).containsExactly("correlation"));
        }
    }

    private static String shown(CorrelationTable table) {
        CorrelationGraph graph = table.graph();
        double[] values = table.values();
        return IntStream.range(0, values.length)
                .mapToObj(p -> " " + values[p])
                .collect(Collectors.joining("", String.join(" ", graph.variables()) + ":", ""));
    }
}
