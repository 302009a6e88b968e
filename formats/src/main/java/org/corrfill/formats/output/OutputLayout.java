package org.corrfill.formats.output;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.Sensitivity;
import org.corrfill.formats.cells.OutputTable;
import org.corrfill.formats.cells.OutputTable.PairSource;
import org.corrfill.formats.cells.PairRows;
import org.corrfill.formats.cells.Row;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/** The layouts in which a matrix is written: a labelled square, or a list of pairs. */
public final class OutputLayout {
    private OutputLayout() {}

    /** A copy of the names, once the matrix is known to fit them. */
    private static List<String> checked(List<String> variables, double[][] matrix) {
        int n = variables.size();
        if (matrix.length != n) {
            throw new IllegalArgumentException("There are " + n + " variables, but " + matrix.length + " rows.");
        }
        for (int i = 0; i < n; i++) {
            boolean full = matrix[i].length == n;
            for (double value : matrix[i]) {
                full &= Double.isFinite(value);
            }
            if (!full) {
                throw new IllegalArgumentException(
                        "The row of " + variables.get(i) + " must hold " + n + " finite numbers.");
            }
        }
        return List.copyOf(variables);
    }

    /** A labelled square with an empty corner. */
    public static OutputTable square(List<String> variables, double[][] matrix) {
        return square(checked(variables, matrix), matrix, LabelledRows.NONE);
    }

    /** The same, which tells the pairs that stand as they were given. */
    public static OutputTable square(Completion full, List<Move> moves, double[][] matrix) {
        CorrelationGraph known = full.known().graph();
        boolean[] repaired = repaired(known, moves);
        BitSet[] given = Stream.generate(BitSet::new).limit(known.size()).toArray(BitSet[]::new);
        for (int pair = 0; pair < repaired.length; pair++) {
            given[known.first(pair)].set(known.second(pair), !repaired[pair]);
            given[known.second(pair)].set(known.first(pair), !repaired[pair]);
        }
        return square(checked(known.variables(), matrix), matrix, (a, b) -> given[a].get(b));
    }

    private static OutputTable square(List<String> variables, double[][] matrix, BiPredicate<Integer, Integer> given) {
        return new LabelledRows(variables, null, holdsCorrelations(matrix), given, variable -> matrix[variable]);
    }

    /** Correlations and their Cholesky factor start with 1, and have no more than that on the diagonal. */
    private static boolean holdsCorrelations(double[][] matrix) {
        return IntStream.range(0, matrix.length).allMatch(v -> v == 0 ? matrix[v][v] == 1 : matrix[v][v] <= 1);
    }

    /** Each pair once under the header {@code a,b,correlation}, with a blank for an unknown one. */
    public static OutputTable pairs(PartialCorrelation known, double @Nullable [] variances, IntBinaryOperator counts) {
        double[] values = known.values();
        // A name such as "Note:" needs a number to be taken for one.
        boolean diagonal = variances != null
                || known.variables().stream()
                        .anyMatch(name -> name.endsWith(":") || new Row(0, List.of(name), ',').isRemark());
        return triangle(
                known.variables(),
                List.of("a", "b", variances == null ? "correlation" : "covariance", "count"),
                variances == null,
                diagonal,
                (a, b, cells) -> {
                    int pair = a == b ? -1 : known.graph().pairIndex(a, b);
                    if (a != b && pair < 0) {
                        cells.word("");
                    } else {
                        cells.number(scaled(a == b ? 1 : values[pair], a, b, variances));
                    }
                    cells.number(counts.applyAsInt(a, b));
                });
    }

    /** A correlation as a covariance, if there are variances. */
    static double scaled(double correlation, int a, int b, double @Nullable [] variances) {
        return variances == null
                ? correlation
                : a == b ? variances[a] : correlation * (Math.sqrt(variances[a]) * Math.sqrt(variances[b]));
    }

    /** Each pair once, with the source of its value. */
    public static OutputTable pairs(Completion full, List<Move> moves, double[][] matrix, boolean diagonal) {
        CorrelationGraph known = full.known().graph();
        List<String> variables = checked(known.variables(), matrix);
        boolean[] repaired = repaired(known, moves);
        return triangle(variables, OutputTable.PAIR_TITLES, holdsCorrelations(matrix), diagonal, (a, b, cells) -> {
            int pair = a == b ? -1 : known.pairIndex(a, b);
            PairSource plain = a == b
                    ? PairSource.GIVEN
                    : pair < 0 ? PairSource.COMPLETED : repaired[pair] ? PairSource.REPAIRED : PairSource.GIVEN;
            PairSource source = switch (a == b ? Completion.Origin.KNOWN : full.origin(a, b)) {
                case PRIOR -> PairSource.PRIOR;
                case BOUND -> PairSource.BOUND;
                case KNOWN, COMPLETED -> plain;
            };
            cells.number(matrix[a][b], a != b && source == PairSource.GIVEN);
            cells.word(source.word());
        });
    }

    private static boolean[] repaired(CorrelationGraph known, List<Move> moves) {
        boolean[] repaired = new boolean[known.pairCount()];
        for (Move move : moves) {
            int pair = known.pairIndex(move.a(), move.b());
            if (pair < 0) {
                throw new IllegalArgumentException(
                        "(" + move.a() + "," + move.b() + ") was moved, but is not a known pair.");
            }
            repaired[pair] = true;
        }
        return repaired;
    }

    /** Writes the cells that follow a pair's labels. */
    private interface PairCells {
        void write(int a, int b, OutputTable.CellSink cells);
    }

    private static OutputTable triangle(
            List<String> variables, List<String> titles, boolean correlations, boolean diagonal, PairCells entry) {
        int n = variables.size();
        // A lone variable has no pair to name it.
        int skip = diagonal || n == 1 ? 0 : 1;
        return new PairRows(variables, titles, correlations, n * (n + 1L - 2L * skip) / 2, (cells, a) -> {
            for (int b = a + skip; b < n; b++) {
                cells.label(a);
                cells.label(b);
                entry.write(a, b, cells);
                cells.endRow();
            }
        });
    }

    /** Each input of a price, with its risk. */
    public static OutputTable risks(List<Sensitivity<String>> risks) {
        Map<String, Integer> places = new LinkedHashMap<>();
        risks.stream()
                .flatMap(risk -> Stream.of(risk.a(), risk.b()))
                .forEach(name -> places.putIfAbsent(name, places.size()));
        int share = 1 + risks.size() / Math.max(1, places.size());
        return new PairRows(
                List.copyOf(places.keySet()),
                List.of("a", "b", "risk", "source"),
                false,
                risks.size(),
                (cells, part) -> {
                    for (int row = part * share; row < Math.min(risks.size(), (part + 1) * share); row++) {
                        Sensitivity<String> risk = risks.get(row);
                        Stream.of(risk.a(), risk.b()).map(places::get).forEach(cells::label);
                        if (Double.isNaN(risk.derivative())) {
                            cells.word("");
                        } else {
                            cells.number(risk.derivative());
                        }
                        cells.word((risk.prior() ? PairSource.PRIOR : PairSource.GIVEN).word());
                        cells.endRow();
                    }
                });
    }
}
