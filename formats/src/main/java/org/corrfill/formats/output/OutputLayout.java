package org.corrfill.formats.output;

import java.util.Arrays;
import java.util.List;
import org.corrfill.completion.Completion;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.cells.OutputTable;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** The layouts in which a full matrix is written: a labelled square, or a list of pairs. */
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
        return new LabelledRows(checked(variables, matrix), null, variable -> matrix[variable]);
    }

    /** Each pair once, with the source of its value. */
    public static OutputTable pairs(CorrelationGraph known, List<Move> moves, double[][] matrix, boolean diagonal) {
        return new Pairs(known, null, moves, matrix, diagonal);
    }

    /** The same, with the entries that a prior or a bound decided. */
    public static OutputTable pairs(Completion full, List<Move> moves, double[][] matrix, boolean diagonal) {
        return new Pairs(full.known().graph(), full, moves, matrix, diagonal);
    }

    private static final class Pairs implements OutputTable {
        private final List<String> variables;
        private final CorrelationGraph known;
        private final @Nullable Completion full;
        private final double[][] matrix;
        private final boolean[] repaired;
        private final boolean diagonal;

        Pairs(
                CorrelationGraph known,
                @Nullable Completion full,
                List<Move> moves,
                double[][] matrix,
                boolean diagonal) {
            variables = checked(known.variables(), matrix);
            this.known = known;
            this.full = full;
            this.matrix = matrix;
            // A lone variable has no pair to name it.
            this.diagonal = diagonal || matrix.length == 1;
            repaired = new boolean[known.pairCount()];
            for (Move move : moves) {
                int pair = known.pairIndex(move.a(), move.b());
                if (pair < 0) {
                    throw new IllegalArgumentException(
                            "(" + move.a() + "," + move.b() + ") was moved, but is not a known pair.");
                }
                repaired[pair] = true;
            }
        }

        @Override
        public List<String> variables() {
            return variables;
        }

        @Override
        public long rows() {
            return 1 + matrix.length * (matrix.length + (diagonal ? 1L : -1L)) / 2;
        }

        @Override
        public int columns() {
            return PAIR_TITLES.size();
        }

        @Override
        public int labelColumns() {
            return 2;
        }

        @Override
        public void header(CellSink cells) {
            PAIR_TITLES.forEach(cells::word);
            cells.endRow();
        }

        @Override
        public void body(int variable, CellSink cells) {
            String[] sources = new String[matrix.length];
            Arrays.fill(sources, "completed");
            sources[variable] = "given";
            for (int other : known.neighbours(variable)) {
                sources[other] = repaired[known.pairIndex(variable, other)] ? "repaired" : "given";
            }
            for (int other = diagonal ? variable : variable + 1; other < matrix.length; other++) {
                cells.label(variable);
                cells.label(other);
                cells.number(matrix[variable][other]);
                cells.word(source(variable, other, sources[other]));
                cells.endRow();
            }
        }

        private String source(int a, int b, String plain) {
            if (full == null || a == b) {
                return plain;
            }
            return switch (full.origin(a, b)) {
                case PRIOR -> "prior";
                case BOUND -> "bound";
                case KNOWN, COMPLETED -> plain;
            };
        }
    }
}
