package org.corrfill.formats.layout;

import org.corrfill.formats.cells.Row;

/** A square or a triangle that no header introduces by name: its labels are fewer, shifted, abbreviated or absent. */
final class PositionalSquare implements TableLayout {
    @Override
    public Finding examine(Evidence evidence) {
        NumberGrid grid = evidence.grid();
        if (grid == null || GridShape.of(evidence, grid) != GridShape.SQUARE) {
            return Finding.no(
                    "a square with fewer labels",
                    grid == null ? "its rows start with two labels" : "its rows and columns do not mirror each other");
        }
        Head head = evidence.head();
        String choice = grid.header() < 0
                ? "a square of numbers alone: use --input-layout unlabelled"
                : "a square under a header: use --input-layout square";
        if (evidence.heading() == null && grid.header() < 0 && head.body().size() == 4) {
            choice += ", or --input-layout square if its first row has labels";
        }
        return evidence.square(choice, (rows, entries) -> {
            rows.skipTitles(grid.header(), grid.start(), entries);
            Row header = grid.header() < 0 ? null : head.row(grid.header());
            SquareReader.read(header, rows, grid.labelled(), head.settings(), entries);
        });
    }
}
