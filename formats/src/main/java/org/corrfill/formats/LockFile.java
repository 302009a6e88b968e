package org.corrfill.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.corrfill.graph.CorrelationGraph;

/**
 * Reads the pairs that a repair must leave as they are.
 *
 * <p>The file is CSV in UTF-8: a labelled square with 1 for a locked pair and 0 or a blank for any other, or a list of
 * pairs under the header {@code a,b}. A list under {@code a,b,correlation} locks each pair that has a value.
 */
public final class LockFile {
    private static final String EXPECTED =
            "Give a labelled square of 0 and 1, or a list of pairs under the header a,b.";

    private LockFile() {}

    /**
     * {@return the locked pairs in a file}
     *
     * @param file the file
     * @throws InvalidTableException if it holds no such table
     * @throws UncheckedIOException if it cannot be read
     */
    public static CorrelationGraph read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * {@return the locked pairs in a stream, which is left open}
     *
     * @param in the bytes of a file
     * @throws InvalidTableException if it holds no such table
     * @throws UncheckedIOException if it cannot be read
     */
    public static CorrelationGraph read(InputStream in) {
        Rows rows = new CsvRows(in);
        Row header = rows.next();
        if (header == null || header.cells().size() == 1) {
            throw new InvalidTableException("The file has no header with commas between its cells. " + EXPECTED);
        }
        if (header.hasTitles(Layouts.PAIR_HEADER)) {
            return PairLayout.read(rows).graph();
        }
        if (header.hasTitles(List.of("a", "b"))) {
            return PairLayout.read(() -> {
                        Row row = rows.next();
                        return row == null ? null : withMark(row);
                    })
                    .graph();
        }
        return SquareLayout.read(header, () -> {
                    Row row = rows.next();
                    return row == null ? null : withoutZeros(row, header);
                })
                .graph();
    }

    private static Row withMark(Row row) {
        row.requireWidth(2);
        return new Row(row.line(), List.of(row.cell(0), row.cell(1), "1"));
    }

    private static Row withoutZeros(Row row, Row header) {
        if (!header.cells().contains(row.cell(0))) {
            throw new InvalidTableException(
                    row.line(), Cell.quoted(row.cell(0)) + " is not in the header. " + EXPECTED);
        }
        row.requireWidth(header.cells().size());
        List<String> cells = new ArrayList<>(row.cells());
        for (int column = 1; column < cells.size(); column++) {
            Cell cell = new Cell(row.line(), row.cell(0), header.cell(column), row.cell(column));
            double mark = Numbers.parse(cell);
            if (mark == 0) {
                cells.set(column, "");
            } else if (mark < 1 || mark > 1) {
                throw new InvalidTableException(cell, "is neither 0 nor 1. " + EXPECTED);
            }
        }
        return new Row(row.line(), cells);
    }
}
