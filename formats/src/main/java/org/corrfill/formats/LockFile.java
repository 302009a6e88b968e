package org.corrfill.formats;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.corrfill.formats.input.TableFile;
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
        return TableFile.open(file, in -> CorrelationTable.ofMarks(in, file)).graph();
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
        return CorrelationTable.ofMarks(in, null);
    }
}
