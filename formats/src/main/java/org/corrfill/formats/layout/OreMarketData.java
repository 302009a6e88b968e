package org.corrfill.formats.layout;

import java.util.regex.Pattern;
import org.corrfill.formats.cells.Refusal;

/** Rows of a date, a quote's key and a value, as in ORE's market.txt. */
final class OreMarketData implements TableLayout {
    private static final Pattern KEY = Pattern.compile("[A-Z_]++/[A-Z_]++/.+");

    static boolean isKey(String text) {
        return KEY.matcher(text).matches();
    }

    @Override
    public Finding examine(Evidence evidence) {
        PairColumns pairs = evidence.pairs();
        if (pairs == null || pairs.content() != PairColumns.Content.ORE_QUOTES) {
            return Finding.ABSENT;
        }
        return Finding.refused(
                "ORE market data",
                new Refusal(
                        evidence.head().line(),
                        "the file looks like ORE market data, with a date, a quote's key and a value in each row. Give"
                                + " the XML file that has InstantaneousCorrelations, or a list of pairs under the"
                                + " header a,b,correlation."));
    }
}
