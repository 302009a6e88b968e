package org.corrfill.formats.layout;

/** A square or a triangle whose first label is in the header just above it. */
final class NamedSquare implements TableLayout {
    @Override
    public Finding examine(Evidence evidence) {
        Heading heading = evidence.heading();
        if (heading == null || heading.kind() == Heading.Kind.TITLES) {
            return Finding.no("a labelled square", "no header has the label of the row below it");
        }
        Head head = evidence.head();
        return evidence.square("a square whose first row has labels: use --input-layout square", (rows, entries) -> {
            rows.skipTitles(heading.row(), heading.row() + 1, entries);
            SquareReader.read(head.row(heading.row()), rows, true, head.settings(), entries);
        });
    }
}
