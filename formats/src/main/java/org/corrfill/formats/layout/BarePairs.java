package org.corrfill.formats.layout;

/** A list of pairs without a header. */
final class BarePairs implements TableLayout {
    @Override
    public Finding examine(Evidence evidence) {
        PairColumns pairs = evidence.pairs();
        if (pairs == null || pairs.content() != PairColumns.Content.PAIRS) {
            return TitledPairs.noPairs(pairs);
        }
        if (pairs.header() != null) {
            return Finding.no("a list without a header", "titles stand above its first pair");
        }
        int start = pairs.start().start();
        Head head = evidence.head();
        if (start > 0 && RowChecks.hidesEntry(head.row(start - 1))) {
            return Finding.refused("a list with mixed separators", RowChecks.otherSeparator(head.row(start - 1)));
        }
        return PairReader.match("a list whose first row is a pair: use --input-layout pairs", head, pairs);
    }
}
