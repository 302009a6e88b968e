package org.corrfill.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;
import org.corrfill.formats.Remedy.Option;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's files. Each expected value was read from the file by eye. */
class RealTablesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wild/r_write_csv.csv                     |  5 | mpg        | cyl        | -0.852161959426613
            wild/pandas_to_csv.csv                   | 10 | DAX        | EURO STOXX 50 | 0.3478616483483234
            wild/semicolon_decimal_comma.csv         |  4 | Valence    | Energy     | 0.5999614651725959
            wild/lower_triangle_blank_diagonal.csv   | 14 | Safeness_2 | Safeness_3 | 0.56
            wild/lower_triangle_asterisks_quoted.csv | 13 | wlc_f1     | wla_f1     | 0.417
            wild/full_asset_classes.xlsx             |  8 | S&P500     | Gold       | 0.6998666321284442
            wild/bom_no_row_labels.csv               | 20 | X10_mais.ricos_por_40_mais_pobres \
                | X20_mais_ricos_por_40_mais_pobres | 0.9922803084688346
            solvency2/corr_bscr.csv                  |  5 | SCR_Def    | SCR_NL     | 0.5
            solvency2/corr_mkt_down.csv              |  6 | SCR_Mkt_Eq | SCR_Mkt_Spr | 0.75
            solvency2/corr_nl_pr.csv                 | 12 | mtpl       | prop       | 0.25
            solvency2/flood.csv                      | 14 | AT         | DE         | 0.75
            solvency2/subsidence.csv                 |  1 | FR         | FR         | 1
            ore/pairs_marketrisk.csv                 | 85 | DiscountCurve/EUR/0 | DiscountCurve/EUR/1 | 0.310381
            """)
    void fileIsReadWithNoOptions(String name, int size, String a, String b, double value) {
        assertFull(CorrelationTable.read(file(name)), size, a, b, value);
    }

    @Test
    void twoValueColumnsNeedAChoice() {
        Path file = file("wild/long_two_value_columns.csv");
        assertThatThrownBy(() -> CorrelationTable.read(file))
                .satisfies(Tables.advising(Option.COLUMN, "Coef_Spearman"));
        ReadOptions options = ReadOptions.defaults().withColumn("Coef_Pearson");
        assertFull(CorrelationTable.read(file, options), 11, "capacity", "SOC", -0.05771798720557906);
    }

    @Test
    void twoTablesOnASheetNeedARange() {
        Path file = file("solvency2/lifelib_input_scr.xlsx");
        assertThatThrownBy(() -> CorrelationTable.read(file)).satisfies(Tables.advising(Option.RANGE));
        assertFull(CorrelationTable.read(file, ReadOptions.defaults().withRange("D6:K13")), 7, "mort", "longev", -0.25);
    }

    private static void assertFull(CorrelationTable table, int size, String a, String b, double value) {
        assertThat(table.graph().size()).isEqualTo(size);
        assertThat(table.values()).hasSize(size * (size - 1) / 2);
        assertThat(table.correlation().get(a, b)).hasValue(value);
    }

    private static Path file(String name) {
        String folder = System.getProperty("corrfill.data", "");
        assumeFalse(folder.isEmpty());
        return Path.of(folder, name);
    }
}
