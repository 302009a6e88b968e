package org.corrfill.completion.interior;

import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.Parallel;
import org.corrfill.completion.linalg.RowLoops;
import org.jspecify.annotations.Nullable;

/**
 * The normal equations in extended precision. They square the condition of X, so doubles fail near an eigenvalue of
 * 10⁻⁸, whereas a matrix counts as singular only at 10⁻¹². The scaling itself stays in doubles.
 */
final class ExtendedEquations implements NormalEquations {
    private final Entries rows;
    private final double[] values;
    private final Wide scaling;
    private final Wide transposed;
    private final boolean known;
    private final double @Nullable [][] direction;

    /** The row of t comes first here, so that it is eliminated last. */
    private final int offset;

    private final WideCholesky factor;

    ExtendedEquations(Point point, double[] slack) {
        rows = point.rows;
        values = point.scaling.values;
        scaling = new Wide(point.scaling.factor);
        transposed = new Wide(point.scaling.transposed);
        known = point.side == Side.KNOWN;
        direction = point.program.direction;
        offset = direction == null ? 0 : 1;
        Wide w = scaling.times(transposed);
        Wide lower = new Wide(rows.triangle(offset));
        Parallel.forEach(rows.size(), 20.0 * rows.size() * rows.size(), e -> {
            int a = rows.row(e);
            int b = rows.column(e);
            for (int f = 0; f <= e; f++) {
                int c = rows.row(f);
                int d = rows.column(f);
                lower.addProduct(offset + e, offset + f, w.high[a][c], w.low[a][c], w.high[b][d], w.low[b][d]);
                lower.addProduct(offset + e, offset + f, w.high[a][d], w.low[a][d], w.high[b][c], w.low[b][c]);
            }
            lower.add(offset + e, offset + e, slack[e]);
        });
        if (direction != null) {
            Wide column = read(known ? new Wide(direction) : w.times(new Wide(direction).times(w)));
            for (int e = 0; e <= rows.size(); e++) {
                lower.addProduct(e, 0, column.high[0][e], column.low[0][e], 1, 0);
            }
        }
        factor = new WideCholesky(lower);
    }

    @Override
    public double[][] mismatch(double[][] s) {
        return Dense.addDiagonal(scaled(new Wide(s)), -1, values);
    }

    @Override
    public double[][] solve(double[][] k, double[] wanted, double[] u, double[][] mismatch, double allowed) {
        int m = rows.size();
        Wide x = read(scaling.times(new Wide(k).times(transposed)));
        for (int e = 0; e < m; e++) {
            x.add(0, offset + e, -wanted[e]);
        }
        if (direction != null) {
            x.add(0, 0, known ? wanted[m] : -wanted[m]);
        }
        factor.solve(x);
        Wide change = new Wide(RowLoops.square(rows.order()));
        for (int e = 0; e < m; e++) {
            u[e] = x.high[0][offset + e];
            change.addProduct(rows.row(e), rows.column(e), u[e], x.low[0][offset + e], 1, 0);
            change.addProduct(rows.column(e), rows.row(e), u[e], x.low[0][offset + e], 1, 0);
        }
        if (direction != null) {
            u[m] = x.high[0][0];
            for (int i = 0; !known && i < rows.order(); i++) {
                for (int j = 0; j < rows.order(); j++) {
                    change.addProduct(i, j, u[m], x.low[0][0], direction[i][j], 0);
                }
            }
        }
        return scaled(change);
    }

    private double[][] scaled(Wide symmetric) {
        double[][] result = transposed.times(symmetric.times(scaling)).high;
        RowLoops.mirror(result);
        return result;
    }

    /** What the rows read of a matrix. */
    private Wide read(Wide matrix) {
        Wide result = new Wide(new double[1][offset + rows.size()]);
        for (int e = 0; e < rows.size(); e++) {
            result.high[0][offset + e] = matrix.high[rows.row(e)][rows.column(e)];
            result.low[0][offset + e] = matrix.low[rows.row(e)][rows.column(e)];
        }
        for (int i = 0; direction != null && !known && i < rows.order(); i++) {
            for (int j = 0; j < rows.order(); j++) {
                result.addProduct(0, 0, matrix.high[i][j], matrix.low[i][j], direction[i][j] / 2, 0);
            }
        }
        return result;
    }
}
