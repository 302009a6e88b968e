package org.corrfill.formats.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.corrfill.completion.Loadings;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.OutputTable;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/** A table with an empty corner and a labelled row for each variable: a square, known entries or loadings. */
public final class LabelledRows implements OutputTable {
    /** For a table that sets off no entry as given. */
    static final BiPredicate<Integer, Integer> NONE = (row, column) -> false;

    private final List<String> variables;

    /** Null where the columns are the variables too. */
    private final @Nullable List<String> titles;

    /** Each variable's numbers, with NaN for a blank. */
    private final IntFunction<double[]> numbers;

    private final boolean correlations;

    /** Whether the entry of a row and a column was given. */
    private final BiPredicate<Integer, Integer> given;

    LabelledRows(
            List<String> variables,
            @Nullable List<String> titles,
            boolean correlations,
            BiPredicate<Integer, Integer> given,
            IntFunction<double[]> numbers) {
        this.correlations = correlations;
        this.given = given;
        this.variables = variables;
        this.titles = titles;
        this.numbers = numbers;
    }

    /**
     * A square with a blank for each unknown entry, and no dense matrix. Refuses one that could not be read again. It
     * holds covariances if there are variances.
     */
    public static OutputTable of(PartialCorrelation known, double @Nullable [] variances) {
        CorrelationGraph graph = known.graph();
        double[] values = known.values();
        if (graph.size() == 0 || graph.size() >= Limits.COLUMNS) {
            throw new IllegalArgumentException("A table has from 1 to " + (Limits.COLUMNS - 1) + " variables, so these "
                    + graph.size() + " cannot be written as one.");
        }
        return new LabelledRows(graph.variables(), null, variances == null, NONE, variable -> {
            double[] row = new double[graph.size()];
            Arrays.fill(row, Double.NaN);
            row[variable] = OutputLayout.scaled(1, variable, variable, variances);
            for (int other : graph.neighbours(variable)) {
                row[other] = OutputLayout.scaled(values[graph.pairIndex(variable, other)], variable, other, variances);
            }
            return row;
        });
    }

    /** Loadings under the header {@code ,F1,...,FK}. */
    public static OutputTable of(Loadings loadings) {
        double[][] rows = loadings.toArray();
        List<String> titles = IntStream.rangeClosed(1, loadings.rank())
                .mapToObj(factor -> "F" + factor)
                .toList();
        return new LabelledRows(loadings.variables(), titles, true, NONE, variable -> rows[variable]);
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public long rows() {
        return variables.size() + 1L;
    }

    @Override
    public int columns() {
        return (titles == null ? variables : titles).size() + 1;
    }

    @Override
    public int labelColumns() {
        return 1;
    }

    @Override
    public int entryColumns() {
        return columns() - 1;
    }

    @Override
    public boolean holdsCorrelations() {
        return correlations;
    }

    @Override
    public void header(CellSink cells) {
        cells.word("");
        if (titles == null) {
            IntStream.range(0, variables.size()).forEach(cells::label);
        } else {
            titles.forEach(cells::word);
        }
        cells.endRow();
    }

    @Override
    public void body(int variable, CellSink cells) {
        cells.label(variable);
        double[] row = numbers.apply(variable);
        for (int column = 0; column < row.length; column++) {
            if (Double.isNaN(row[column])) {
                cells.word("");
            } else {
                cells.number(row[column], given.test(variable, column));
            }
        }
        cells.endRow();
    }
}
