package org.corrfill.formats;

import java.util.List;
import java.util.Locale;

/** The cells of one row, without their padding, and the line on which it starts. */
record Row(long line, List<String> cells) {
    String cell(int column) {
        return cells.get(column);
    }

    /** The cell as a variable's name. */
    String name(int column) {
        if (cell(column).isEmpty()) {
            throw new InvalidTableException(line, "cell " + (column + 1) + " is empty, but must name a variable.");
        }
        return cell(column);
    }

    /** Whether the cells are these lower-case titles, in any case. */
    boolean hasTitles(List<String> titles) {
        return cells.stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT))
                .toList()
                .equals(titles);
    }

    void requireWidth(int width) {
        if (cells.size() != width) {
            throw new InvalidTableException(
                    line,
                    "the row that starts with " + Cell.quoted(cell(0)) + " has " + cells.size()
                            + " cells, but the header has " + width
                            + ". Keep the comma of each unknown, and write decimals with a point.");
        }
    }
}
