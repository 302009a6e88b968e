package org.corrfill.formats;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.DoublePredicate;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.FileEntries;
import org.corrfill.formats.input.TableFile;
import org.corrfill.formats.layout.LockLayout;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.graph.CorrelationGraph;

/**
 * Reads the pairs that a repair must leave as they are.
 *
 * <p>The file is CSV or xlsx: a labelled square with 1 for a locked pair and 0 or a blank for any other, or a list of
 * pairs under the header {@code a,b}. A list under {@code a,b,correlation} locks each pair that has a value.
 */
public final class LockFile {
    private LockFile() {}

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
        return readTable(in).graph();
    }

    /**
     * {@return the table in a stream, whose graph has the locked pairs} It also tells what was noted or skipped.
     *
     * @param in the bytes of a file, which is left open
     * @throws InvalidTableException if it holds no such table
     * @throws UncheckedIOException if it cannot be read
     */
    public static CorrelationTable readTable(InputStream in) {
        EntryCollector table = TableFile.collect(in, ReadSettings.DEFAULTS, LockLayout::read);
        FileEntries marks = table.finish();
        // In a list, any value locks its pair.
        if (table.isSquare()) {
            DoublePredicate noMark = value -> value < 1 || value > 1;
            marks.firstPair(noMark).or(() -> marks.firstOnDiagonal(noMark)).ifPresent(cell -> {
                throw cell.invalid(Code.NUMBER, "is neither 0 nor 1. " + Advice.MARKS);
            });
        }
        return CorrelationTable.ofMarks(marks, !table.notes().hasSkipped());
    }
}
