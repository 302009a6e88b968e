package org.corrfill.formats;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.OrderedRows;
import org.corrfill.formats.input.TableFile;
import org.corrfill.formats.lists.ExposureLayout;
import org.corrfill.graph.CorrelationGraph;

/**
 * What a figure depends on, as a CSV or xlsx file gives it for its extremes or its risk. A variable may
 * have any spelling, and an inverted exchange rate turns the sign. Immutable and thread-safe.
 */
public final class SensitivityFile {
    private final WeightFile numbers;

    private SensitivityFile(WeightFile numbers) {
        this.numbers = numbers;
    }

    /**
     * {@return the sensitivities to correlations in a square or a list of pairs} A square's diagonal is ignored.
     *
     * @param in the bytes of a file, which is left open
     * @param input the table whose variables it names
     * @param notes told of each thing that was accepted, but that the file's owner may want to know
     * @throws InvalidTableException if a name is unknown, a listed pair has no number, or a pair has two
     */
    public static SensitivityFile read(InputStream in, CorrelationTable input, Consumer<String> notes) {
        EntryCollector table = WeightFile.table(in, new OrderedRows(null));
        table.cells().firstBlank().ifPresent(cell -> {
            throw new InvalidTableException(
                    Code.NUMBER,
                    cell.line(),
                    "(" + cell.row() + "," + cell.column() + ") has no sensitivity. Give a number, such as 0.");
        });
        WeightFile numbers = WeightFile.matched(table.finish(), input, "sensitivity", input::sign);
        numbers.notes().forEach(notes);
        return new SensitivityFile(numbers);
    }

    /**
     * {@return the exposures in a list under the header {@code name,exposure}, by the table's names}
     *
     * @param in the bytes of a file, which is left open
     * @param input the table whose variables it names
     * @param notes as for {@link #read}
     * @throws InvalidTableException if a name is unknown or repeated, or has no number
     */
    public static Map<String, Double> readExposures(InputStream in, CorrelationTable input, Consumer<String> notes) {
        Map<String, Double> exposures = new LinkedHashMap<>();
        List<String> names = new ArrayList<>();
        TableFile.read(
                in,
                ReadSettings.DEFAULTS,
                notes,
                dates -> {},
                rows -> ExposureLayout.read(rows, (cell, value) -> {
                    String own = input.graph().variables().get(input.place(cell.row(), cell.line()));
                    if (exposures.put(own, input.sign(cell.row()) * value) != null) {
                        throw new InvalidTableException(
                                Code.DISAGREEMENT,
                                cell.line(),
                                Cell.quoted(own) + " has an exposure already. Add the two up.");
                    }
                    names.add(cell.row());
                }));
        if (names.isEmpty()) {
            throw new InvalidTableException(Code.EMPTY, "The file has no exposures under its header.");
        }
        input.spellingNote(names).ifPresent(notes);
        return exposures;
    }

    /** {@return the pairs that have a sensitivity, under the table's names} */
    public CorrelationGraph pairs() {
        return numbers.pairs();
    }

    /** {@return a copy of the sensitivities, in the order of the pairs} */
    public double[] values() {
        return numbers.weights();
    }

    /** As a square over the input's variables, with each pair in one of its two entries. */
    double[][] among(CorrelationGraph input) {
        double[][] square = new double[input.size()][input.size()];
        int[] at = pairs().variables().stream().mapToInt(input::indexOf).toArray();
        double[] values = values();
        for (int p = 0; p < values.length; p++) {
            square[at[pairs().first(p)]][at[pairs().second(p)]] = values[p];
        }
        return square;
    }
}
