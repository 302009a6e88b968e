package org.corrfill.formats;

import java.util.List;

/** Tells a table's layout from its first row. */
final class Layouts {
    static final String EXPECTED = "Give a square with the same names across the top and down the side,"
            + " or a list of pairs under the header a,b,correlation.";

    static final List<String> PAIR_HEADER = List.of("a", "b", "correlation");

    private Layouts() {}

    static CorrelationTable read(Rows rows) {
        Row header = rows.next();
        if (header == null) {
            throw new InvalidTableException("The file is empty. " + EXPECTED);
        }
        if (header.cells().size() == 1) {
            throw new InvalidTableException(
                    header.line(),
                    "the header " + Cell.quoted(header.cell(0)) + " has no comma between cells. " + EXPECTED);
        }
        return header.hasTitles(PAIR_HEADER) ? PairLayout.read(rows) : SquareLayout.read(header, rows);
    }
}
