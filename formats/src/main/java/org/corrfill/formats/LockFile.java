package org.corrfill.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * Reads the pairs that a repair must leave as they are.
 *
 * <p>The file is CSV or xlsx: a labelled square with 1 for a locked pair and 0 or a blank for any other, or a list of
 * pairs under the header {@code a,b}. A list under {@code a,b,correlation} locks each pair that has a value.
 */
public final class LockFile {
    static final String EXPECTED = "Give a labelled square of 0 and 1, or a list of pairs under the header a,b.";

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
            return read(in, file);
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
        return read(in, null);
    }

    private static CorrelationGraph read(InputStream in, @Nullable Path file) {
        ReadOptions options = ReadOptions.defaults();
        Entries entries = new Entries(options, true);
        try {
            return Source.read(new PushbackInputStream(in, 4), file, options, entries, rows -> table(rows, entries))
                    .graph();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static CorrelationTable table(Lookahead rows, Entries entries) {
        List<Row> ahead = rows.ahead();
        for (int at = 0; at < ahead.size() && ahead.get(at).numbers() == 0; at++) {
            Row header = ahead.get(at);
            int left = header.start();
            if (header.end() == left + 2
                    && header.cell(left).equalsIgnoreCase("a")
                    && header.cell(left + 1).equalsIgnoreCase("b")
                    && (at + 1 == ahead.size() || ahead.get(at + 1).end() == left + 2)) {
                rows.skip(at + 1);
                Lookahead marked = new Lookahead(() -> withMark(rows.next(), left));
                return PairLayout.read(header, marked, left, ReadOptions.defaults(), entries);
            }
        }
        if (ahead.stream().allMatch(row -> row.numbers() == 0 && row.end() - row.start() <= 2)) {
            throw new InvalidTableException("The file has neither marks nor the header a,b. " + EXPECTED);
        }
        return Layouts.read(rows, ReadOptions.defaults(), entries);
    }

    private static @Nullable Row withMark(@Nullable Row row, int left) {
        if (row == null) {
            return null;
        }
        row.requireEnd(left + 2);
        List<String> cells = new ArrayList<>(Collections.nCopies(left, ""));
        cells.addAll(List.of(row.cell(left), row.cell(left + 1), "1"));
        return new Row(row.line(), cells, row.separator());
    }
}
