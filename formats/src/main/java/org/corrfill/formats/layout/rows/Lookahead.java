package org.corrfill.formats.layout.rows;

import java.util.ArrayList;
import java.util.List;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.entries.Notes;
import org.jspecify.annotations.Nullable;

/** Rows whose first few can be looked at before they are read. */
public final class Lookahead implements RowSource {
    public static final int ROWS = 64;
    private static final int CHARACTERS = 1 << 18;

    private final List<Row> ahead = new ArrayList<>();
    private final RowSource rest;
    private boolean ended;

    public Lookahead(RowSource rows) {
        rest = rows;
        for (long size = 0; !ended && ahead.size() < ROWS && (size < CHARACTERS || ahead.size() < 6); ) {
            Row row = rows.next();
            if (row == null) {
                ended = true;
            } else {
                ahead.add(row);
                size += row.cells().stream().mapToInt(String::length).sum();
            }
        }
    }

    /** The first of the rows that are not read yet. */
    public List<Row> ahead() {
        return List.copyOf(ahead);
    }

    public void skip(int count) {
        ahead.subList(0, count).clear();
    }

    /** Skips to a table's first row, and notes the rows above it, or above its header unless that is -1. */
    public void skipTitles(int header, int start, Notes notes) {
        notes.skip("Rows above the table that were taken as titles", header < 0 ? start : header);
        skip(start);
    }

    @Override
    public @Nullable Row next() {
        if (!ahead.isEmpty()) {
            return ahead.remove(0);
        }
        Row row = ended ? null : rest.next();
        ended = row == null;
        return row;
    }
}
