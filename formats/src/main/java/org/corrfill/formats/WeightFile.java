package org.corrfill.formats;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.FileEntries;
import org.corrfill.formats.entries.OrderedRows;
import org.corrfill.formats.entries.OrderedRows.OrderedRow;
import org.corrfill.formats.entries.PairTable;
import org.corrfill.formats.input.TableFile;
import org.corrfill.formats.layout.rows.Quantity;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PairAssignment;

/**
 * How far the entries of a table are trusted in a repair, as a file gives it.
 *
 * <pre>{@code
 * WeightFile trust = WeightFile.read(Path.of("weights.csv"), table);
 * Repair repair = Repair.nearest().withWeights(trust.pairs(), trust.weights());
 * }</pre>
 *
 * <p>The file is CSV or xlsx, in any layout that {@link CorrelationTable} reads. Its diagonal is ignored. A variable
 * may have any spelling. A list may have {@linkplain PairAssignment patterns}. Immutable and thread-safe.
 */
public final class WeightFile {
    private final CorrelationGraph pairs;
    private final double[] weights;
    private final List<String> notes;

    private WeightFile(CorrelationGraph pairs, double[] weights, List<String> notes) {
        this.pairs = pairs;
        this.weights = weights;
        this.notes = notes;
    }

    /**
     * {@return the weights in a file}
     *
     * @param file the file
     * @param input the table whose variables it names
     * @throws InvalidTableException if it holds no weight, a name is unknown, a weight is negative, or a pair has two
     * @throws UncheckedIOException if it cannot be read
     */
    public static WeightFile read(Path file, CorrelationTable input) {
        return TableFile.open(file, in -> read(in, input));
    }

    /**
     * {@return the weights in a stream, which is left open} It fails as {@link #read(Path, CorrelationTable)} does.
     *
     * @param in the bytes of a file
     * @param input the table whose variables it names
     */
    public static WeightFile read(InputStream in, CorrelationTable input) {
        OrderedRows ordered = input.orderedRows();
        FileEntries entries = table(in, ordered).finish();
        entries.firstPair(weight -> weight < 0)
                .or(() -> ordered.rows().stream()
                        .filter(row -> row.isPattern() && row.value() < 0)
                        .map(OrderedRow::cell)
                        .findFirst())
                .ifPresent(cell -> {
                    throw cell.invalid(
                            Code.OUT_OF_RANGE, "is a negative weight. Give one of at least 0, or a blank for 1.");
                });
        if (ordered.rows().isEmpty()) {
            return matched(entries, input, "weight", name -> 1);
        }
        WeightFile plain = renamed(entries, input, name -> 1);
        MatchedRows<OrderedRow> all = MatchedRows.of(input, plain.pairs, plain.weights, ordered.rows(), false);
        return new WeightFile(
                all.graph(),
                all.values().stream().mapToDouble(OrderedRow::value).toArray(),
                Stream.concat(plain.notes.stream(), all.notes().stream())
                        .distinct()
                        .toList());
    }

    /** The numbers of a file that has no use for its diagonal. */
    static EntryCollector table(InputStream in, OrderedRows ordered) {
        ReadSettings settings = ReadOptions.defaults().withDiagonalIgnored().settings();
        EntryCollector table = TableFile.readEntries(in, settings, Quantity.WEIGHT, ordered);
        table.secondValues().requireSameDigits();
        return table;
    }

    /** {@return the variables and the pairs that have a weight, under the table's names} */
    public CorrelationGraph pairs() {
        return pairs;
    }

    /** {@return a copy of the weights, in the order of the pairs} */
    public double[] weights() {
        return weights.clone();
    }

    /** {@return a sentence for each thing that was accepted, but that the file's owner may want to know} */
    public List<String> notes() {
        return notes;
    }

    /** The entries under the input's names, each times the signs of its two names. Messages call one by the noun. */
    static WeightFile matched(FileEntries entries, CorrelationTable input, String noun, ToIntFunction<String> sign) {
        WeightFile numbers = renamed(entries, input, sign);
        if (entries.graph().pairCount() == 0) {
            throw new InvalidTableException(
                    Code.EMPTY,
                    "The file gives no pair a " + noun + ". Give a square, or a list under the header a,b," + noun
                            + ".");
        }
        return numbers;
    }

    private static WeightFile renamed(FileEntries entries, CorrelationTable input, ToIntFunction<String> sign) {
        CorrelationGraph graph = entries.graph();
        int[] places = input.places(entries);
        double[] values = entries.values();
        if (graph.variables().stream().allMatch(input.graph()::contains)) {
            return new WeightFile(graph, values, entries.notes());
        }
        int[] signs = graph.variables().stream().mapToInt(sign).toArray();
        // Two spellings may be one variable, so each value is kept with the file's pair that first gave it.
        PairTable merged = new PairTable(2);
        for (int p = 0; p < values.length; p++) {
            int a = places[graph.first(p)];
            int b = places[graph.second(p)];
            double value = values[p] * signs[graph.first(p)] * signs[graph.second(p)];
            int pair = merged.find(a, b);
            if (pair < 0 && a != b) {
                merged.set(merged.add(Math.min(a, b), Math.max(a, b), value), 1, p);
            } else if (pair >= 0 && merged.get(pair, 0) != value) {
                Cell earlier = entries.written((int) merged.get(pair, 1));
                throw entries.written(p)
                        .invalid(
                                Code.DISAGREEMENT,
                                "differs from " + earlier.described()
                                        + ", which is that pair under another spelling. Keep one of the two.");
            }
        }
        List<String> notes = new ArrayList<>(entries.notes());
        input.spellingNote(graph.variables()).ifPresent(notes::add);
        return new WeightFile(merged.graph(input.graph().variables()), merged.column(0), List.copyOf(notes));
    }
}
