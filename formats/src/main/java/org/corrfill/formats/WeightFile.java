package org.corrfill.formats;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.KnownEntries;
import org.corrfill.formats.input.TableFile;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * How far the entries of a table are trusted in a repair, as a file gives it.
 *
 * <pre>{@code
 * WeightFile trust = WeightFile.read(Path.of("weights.csv"), table);
 * Repair repair = Repair.nearest().withWeights(trust.pairs(), trust.weights());
 * }</pre>
 *
 * <p>The file is CSV or xlsx, in any layout that {@link CorrelationTable} reads. Its diagonal is ignored. A variable
 * may have any spelling. Immutable and thread-safe.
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
        return TableFile.open(file, in -> read(in, file, input, EntryCollector.ofWeights()));
    }

    /**
     * {@return the weights in a stream, which is left open} It fails as {@link #read(Path, CorrelationTable)} does.
     *
     * @param in the bytes of a file
     * @param input the table whose variables it names
     */
    public static WeightFile read(InputStream in, CorrelationTable input) {
        return read(in, null, input, EntryCollector.ofWeights());
    }

    static WeightFile read(InputStream in, @Nullable Path file, CorrelationTable input, EntryCollector kind) {
        return matched(TableFile.readEntries(in, file, ReadSettings.DEFAULTS, kind), input, kind.areSensitivities());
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

    private static WeightFile matched(KnownEntries entries, CorrelationTable input, boolean signed) {
        String noun = signed ? "sensitivity" : "weight";
        CorrelationGraph graph = entries.graph();
        int[] places = input.places(entries);
        double[] values = entries.values();
        if (values.length == 0) {
            throw new InvalidTableException(
                    Code.EMPTY,
                    "The file gives no pair a " + noun + ". Give a square, or a list under the header a,b," + noun
                            + ".");
        }
        if (graph.variables().stream().allMatch(input.graph()::contains)) {
            return new WeightFile(graph, values, entries.notes());
        }
        // The first of the file's pairs for each of the table's, since two spellings may be one variable.
        Map<List<Integer>, Integer> merged = new LinkedHashMap<>();
        for (int p = 0; p < values.length; p++) {
            int a = places[graph.first(p)];
            int b = places[graph.second(p)];
            if (signed) {
                values[p] *= input.sign(graph.variables().get(graph.first(p)))
                        * input.sign(graph.variables().get(graph.second(p)));
            }
            Integer earlier = a == b ? null : merged.putIfAbsent(List.of(Math.min(a, b), Math.max(a, b)), p);
            if (earlier != null && values[earlier] != values[p]) {
                throw entries.written(p)
                        .invalid(
                                Code.DISAGREEMENT,
                                "differs from " + entries.written(earlier).described()
                                        + ", which is that pair under another spelling. Keep one of the "
                                        + (signed ? "two." : "weights."));
            }
        }
        double[] weights = merged.values().stream().mapToDouble(p -> values[p]).toArray();
        List<String> notes = new ArrayList<>(entries.notes());
        input.spellingNote(graph.variables()).ifPresent(notes::add);
        return new WeightFile(input.pairs(merged.keySet()), weights, List.copyOf(notes));
    }
}
