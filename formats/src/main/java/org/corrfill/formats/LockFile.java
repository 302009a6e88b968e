package org.corrfill.formats;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoublePredicate;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.FileEntries;
import org.corrfill.formats.entries.OrderedRows;
import org.corrfill.formats.entries.OrderedRows.OrderedRow;
import org.corrfill.formats.input.TableFile;
import org.corrfill.formats.layout.LockLayout;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PairAssignment;

/**
 * The pairs that a repair or a stress must leave as they are. Immutable and thread-safe.
 *
 * <p>The file is CSV or xlsx: a labelled square with 1 for a locked pair and 0 or a blank for any other, or a list of
 * pairs under the header {@code a,b}. A list under {@code a,b,correlation} locks each pair that has a value.
 */
public final class LockFile {
    private final CorrelationTable table;
    private final List<OrderedRow> rows;

    private LockFile(CorrelationTable table, List<OrderedRow> rows) {
        this.table = table;
        this.rows = List.copyOf(rows);
    }

    /**
     * {@return the locked pairs in a file}
     *
     * @param file the file
     * @throws InvalidTableException if it holds no such table
     * @throws UncheckedIOException if it cannot be read
     */
    public static CorrelationGraph read(Path file) {
        return TableFile.open(file, LockFile::read);
    }

    /**
     * {@return the locked pairs in a stream, which is left open}
     *
     * @param in the bytes of a file
     * @throws InvalidTableException if it holds no such table
     * @throws UncheckedIOException if it cannot be read
     */
    public static CorrelationGraph read(InputStream in) {
        return read(in, new OrderedRows(null)).table.graph();
    }

    /**
     * {@return the locks in a stream, for {@link Job#withLocks}} A list may have {@linkplain PairAssignment patterns}.
     *
     * @param in the bytes of a file, which is left open
     * @param input the table whose variables it names
     * @throws InvalidTableException if it holds no such table
     * @throws UncheckedIOException if it cannot be read
     */
    public static LockFile read(InputStream in, CorrelationTable input) {
        return read(in, input.orderedRows());
    }

    /** {@return the rows without a pattern, and what was noted or skipped} */
    public CorrelationTable table() {
        return table;
    }

    List<OrderedRow> rows() {
        return rows;
    }

    private static LockFile read(InputStream in, OrderedRows ordered) {
        EntryCollector table = TableFile.collect(in, ReadSettings.DEFAULTS, ordered, LockLayout::read);
        FileEntries marks = table.finish();
        // In a list, any value locks its pair.
        if (table.isSquare()) {
            DoublePredicate noMark = value -> value < 1 || value > 1;
            marks.firstPair(noMark).or(() -> marks.firstOnDiagonal(noMark)).ifPresent(cell -> {
                throw cell.invalid(Code.NUMBER, "is neither 0 nor 1. " + Advice.MARKS);
            });
        }
        return new LockFile(CorrelationTable.ofMarks(marks, !table.notes().hasSkipped()), ordered.rows());
    }
}
