package org.corrfill.formats;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.entries.PairTable;
import org.corrfill.formats.input.TableFile;
import org.corrfill.formats.lists.BoundRow;
import org.corrfill.graph.CorrelationGraph;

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
 * Immutable and thread-safe.
 */
public final class BoundsFile {
    // The columns of the table of pairs. The line is that of a pair's first row.
    private static final int LOWER = 0;
    private static final int UPPER = 1;
    private static final int LINE = 2;

    private final CorrelationGraph pairs;
    private final double[] lower;
    private final double[] upper;
    private final List<String> notes;

    private BoundsFile(CorrelationGraph pairs, PairTable bounds, List<String> notes) {
        this.pairs = pairs;
        lower = bounds.column(LOWER);
        upper = bounds.column(UPPER);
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
        PairTable bounds = new PairTable(3);
        Set<String> names = new LinkedHashSet<>();
        TableFile.readBounds(
                in,
                row -> {
                    intersect(bounds, row, input);
                    names.addAll(List.of(row.a(), row.b()));
                },
                notes::add);
        input.spellingNote(List.copyOf(names)).ifPresent(notes::add);
        return new BoundsFile(bounds.graph(input.graph().variables()), bounds, List.copyOf(notes));
    }

    /** Narrows the bounds of the row's pair, under the input's names. */
    private static void intersect(PairTable bounds, BoundRow row, CorrelationTable input) {
        int a = input.place(row.a(), row.line());
        int b = input.place(row.b(), row.line());
        int sign = input.sign(row.a()) * input.sign(row.b());
        if (a == b) {
            throw new InvalidTableException(
                    Code.NAME, row.line(), row.name() + " is always " + sign + ". Name two different variables.");
        }
        int pair = bounds.find(a, b);
        if (pair < 0) {
            pair = bounds.add(Math.min(a, b), Math.max(a, b), Double.NEGATIVE_INFINITY);
            bounds.set(pair, UPPER, Double.POSITIVE_INFINITY);
            bounds.set(pair, LINE, (double) row.line());
        }
        // Negation would make a zero negative.
        bounds.set(pair, LOWER, Math.max(bounds.get(pair, LOWER), sign > 0 ? row.lower() : 0 - row.upper()));
        bounds.set(pair, UPPER, Math.min(bounds.get(pair, UPPER), sign > 0 ? row.upper() : 0 - row.lower()));
        if (bounds.get(pair, LOWER) > bounds.get(pair, UPPER)) {
            throw new InvalidTableException(
                    Code.DISAGREEMENT,
                    row.line(),
                    "no value of " + row.name() + " is within both these bounds and its earlier ones, which start on"
                            + " line " + (long) bounds.get(pair, LINE) + ". Widen or remove one of them.");
        }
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
