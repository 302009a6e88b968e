package org.corrfill.formats;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.corrfill.formats.input.TableFile;
import org.corrfill.formats.lists.BoundRow;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PairAssignment;

/**
 * Bounds on the correlations of a table, as a file lists them.
 *
 * <pre>{@code
 * BoundsFile bounds = BoundsFile.read(Path.of("bounds.csv"), table);
 * Views views = Views.none().withBounds(bounds.pairs(), bounds.lower(), bounds.upper());
 * }</pre>
 *
 * <p>The file is CSV or xlsx, under the header {@code a,b,lower,upper}. A blank is an open end, and rows of one pair
 * intersect. A variable may have any spelling, and an inverted exchange rate turns its bounds round.
 * A name may be a
 * {@linkplain PairAssignment pattern}. Immutable and thread-safe.
 */
public final class BoundsFile {

    private final CorrelationGraph pairs;
    private final double[] lower;
    private final double[] upper;
    private final List<String> notes;

    private BoundsFile(CorrelationGraph pairs, List<BoundRow> bounds, List<String> notes) {
        this.pairs = pairs;
        lower = bounds.stream().mapToDouble(BoundRow::lower).toArray();
        upper = bounds.stream().mapToDouble(BoundRow::upper).toArray();
        this.notes = notes;
    }

    /**
     * {@return the bounds in a file}
     *
     * @param file the file
     * @param input the table whose variables it names
     * @throws InvalidTableException if it holds no such list, a name is unknown, an end is beyond ±1, or the bounds of
     *     a pair leave it no value
     * @throws UncheckedIOException if it cannot be read
     */
    public static BoundsFile read(Path file, CorrelationTable input) {
        return TableFile.open(file, in -> read(in, input));
    }

    /**
     * {@return the bounds in a stream, which is left open} It fails as {@link #read(Path, CorrelationTable)} does.
     *
     * @param in the bytes of a file
     * @param input the table whose variables it names
     */
    public static BoundsFile read(InputStream in, CorrelationTable input) {
        List<String> notes = new ArrayList<>();
        MatchedRows<BoundRow> bounds = new MatchedRows<>(input);
        TableFile.readBounds(
                in,
                input.orderedRows(),
                row -> bounds.put(
                        row.line(), row.a(), row.b(), sign -> sign > 0 ? row : row.turned(), BoundRow::narrowed),
                notes::add);
        notes.addAll(bounds.notes());
        return new BoundsFile(bounds.graph(), bounds.values(), List.copyOf(notes));
    }

    /** {@return the table's variables, and the pairs that have bounds} */
    public CorrelationGraph pairs() {
        return pairs;
    }

    /** {@return each pair's lower bound, which is negative infinity for an open end} */
    public double[] lower() {
        return lower.clone();
    }

    /** {@return each pair's upper bound, which is positive infinity for an open end} */
    public double[] upper() {
        return upper.clone();
    }

    /** {@return a sentence for each thing that was accepted, but that the file's owner may want to know} */
    public List<String> notes() {
        return notes;
    }
}
