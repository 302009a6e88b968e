package org.corrfill.formats.cells;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A rectangle of cells. Lines count from 1 and columns from 0, and both ends are inside. */
public record CellRange(long top, int left, long bottom, int right) {
    private static final Pattern CORNERS = Pattern.compile("([A-Z]{1,3})([1-9]\\d{0,9}):([A-Z]{1,3})([1-9]\\d{0,9})");

    /** Reads two corners, as in D6:K13. */
    public static CellRange parse(String text) {
        Matcher corners = CORNERS.matcher(text.strip().replace("$", "").toUpperCase(Locale.ROOT));
        if (!corners.matches()) {
            throw new IllegalArgumentException(Cell.quoted(text) + " is not a range. Give two corners, as in D6:K13.");
        }
        long first = Long.parseLong(corners.group(2));
        long last = Long.parseLong(corners.group(4));
        int one = column(corners.group(1));
        int other = column(corners.group(3));
        return new CellRange(Math.min(first, last), Math.min(one, other), Math.max(first, last), Math.max(one, other));
    }

    /** The part of these rows that lies inside. */
    public RowSource of(RowSource all) {
        return () -> {
            for (Row row = all.next(); row != null && row.line() <= bottom; row = all.next()) {
                List<String> cells = row.cells().subList(Math.min(left, row.size()), Math.min(right + 1, row.size()));
                Row part = new Row(row.line(), cells, row.separator());
                if (row.line() >= top && part.end() > 0) {
                    return part;
                }
            }
            return null;
        };
    }

    public boolean contains(long line, int column) {
        return line >= top && line <= bottom && column >= left && column <= right;
    }

    /** As in D6. */
    public static String address(long line, int column) {
        StringBuilder letters = new StringBuilder();
        for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
            letters.append((char) ('A' + rest % 26));
        }
        return letters.reverse().toString() + line;
    }

    @Override
    public String toString() {
        return address(top, left) + ":" + address(bottom, right);
    }

    private static int column(String letters) {
        return letters.chars().reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1) - 1;
    }
}
