package org.corrfill.formats.layout;

import org.jspecify.annotations.Nullable;

/** A list of pairs under a header. */
final class TitledPairs implements TableLayout {
    @Override
    public Finding examine(Evidence evidence) {
        PairColumns pairs = evidence.pairs();
        if (pairs == null || pairs.content() != PairColumns.Content.PAIRS) {
            return noPairs(pairs);
        }
        if (pairs.start().couldBeHeader()) {
            PairStart bare = pairs.start();
            int top = evidence.head().data();
            PairStart headed =
                    new PairStart(top, top + 1, bare.first(), bare.second(), bare.valueFirst(), false, false);
            return PairReader.match(
                    "a list whose first row is a header: use --column 0",
                    evidence.head(),
                    PairColumns.of(evidence.head(), headed));
        }
        return pairs.header() == null
                ? Finding.no("a list under a header", "its first row has a value")
                : PairReader.match("a list of pairs: use --input-layout pairs", evidence.head(), pairs);
    }

    static Finding noPairs(@Nullable PairColumns pairs) {
        if (pairs != null && pairs.content() == PairColumns.Content.UNCLEAR) {
            return Finding.nearly("It is not clear which columns hold the names, as where more than two columns have"
                    + " text. Put each name in one cell, and give those two columns the titles a and b.");
        }
        return Finding.no("a list of pairs", "its rows do not have two names and a value");
    }
}
