package org.corrfill.formats;

import java.util.Arrays;
import java.util.List;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.CorrelationGraph;

/** A full matrix laid out in cells, whatever the file's format. */
abstract class OutputTable {
    private static final List<String> PAIR_TITLES = List.of("a", "b", "correlation", "source");

    /** Receives cells from left to right. */
    interface Cells {
        /** An ASCII word of the layout's own, which needs no escaping. It may be empty. */
        void word(String word);

        void label(int variable);

        void number(double value);

        void endRow();
    }

    final List<String> variables;

    private OutputTable(List<String> variables, double[][] matrix) {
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
        this.variables = List.copyOf(variables);
    }

    static OutputTable square(List<String> variables, double[][] matrix) {
        return new Square(variables, matrix);
    }

    static OutputTable pairs(CorrelationGraph known, List<Move> moves, double[][] matrix, boolean diagonal) {
        return new Pairs(known, moves, matrix, diagonal);
    }

    /** With the header. */
    abstract long rows();

    abstract int columns();

    /** How many columns at the left hold labels. */
    abstract int labelColumns();

    abstract void header(Cells cells);

    /** The rows that come from one row of the matrix. Threads may ask for different ones at once. */
    abstract void body(int variable, Cells cells);

    private static final class Square extends OutputTable {
        private final double[][] matrix;

        Square(List<String> variables, double[][] matrix) {
            super(variables, matrix);
            this.matrix = matrix;
        }

        @Override
        long rows() {
            return columns();
        }

        @Override
        int columns() {
            return matrix.length + 1;
        }

        @Override
        int labelColumns() {
            return 1;
        }

        @Override
        void header(Cells cells) {
            cells.word("");
            for (int j = 0; j < matrix.length; j++) {
                cells.label(j);
            }
            cells.endRow();
        }

        @Override
        void body(int variable, Cells cells) {
            cells.label(variable);
            for (double value : matrix[variable]) {
                cells.number(value);
            }
            cells.endRow();
        }
    }

    private static final class Pairs extends OutputTable {
        private final CorrelationGraph known;
        private final double[][] matrix;
        private final boolean[] repaired;
        private final boolean diagonal;

        Pairs(CorrelationGraph known, List<Move> moves, double[][] matrix, boolean diagonal) {
            super(known.variables(), matrix);
            this.known = known;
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
        long rows() {
            return 1 + matrix.length * (matrix.length + (diagonal ? 1L : -1L)) / 2;
        }

        @Override
        int columns() {
            return PAIR_TITLES.size();
        }

        @Override
        int labelColumns() {
            return 2;
        }

        @Override
        void header(Cells cells) {
            PAIR_TITLES.forEach(cells::word);
            cells.endRow();
        }

        @Override
        void body(int variable, Cells cells) {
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
                cells.word(sources[other]);
                cells.endRow();
            }
        }
    }
}
