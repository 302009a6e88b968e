package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class NumericNamesTest {
    @Test
    void twinTitlesVouchForTickersAfterAColumnOfErrors() {
        PartialCorrelation known =
                read("se,a,b,correlation\n0.10,7203,TOPIX,0.5\n0.11,7203,6758,0.45\n", ReadOptions.defaults());
        assertThat(known.variables()).containsExactly("7203", "TOPIX", "6758");
        assertThat(known.values()).containsExactly(0.5, 0.45);
    }

    @Test
    void aBlockOfTenorsIsAListOnceItsColumnIsNamed() {
        PartialCorrelation known = read(
                "asset,hedge,corr_1y\n0.5,1,0.07\n0.5,5,0.45\n2,1,-0.2\n2,5,0.1\n",
                ReadOptions.defaults().withColumn("corr_1y"));
        assertThat(known.variables()).containsExactly("0.5", "1", "5", "2");
        assertThat(known.values()).containsExactly(0.07, 0.45, -0.2, 0.1);
    }

    private static PartialCorrelation read(String text, ReadOptions options) {
        return CorrelationTable.read(new ByteArrayInputStream(text.getBytes(UTF_8)), options)
                .correlation();
    }
}
