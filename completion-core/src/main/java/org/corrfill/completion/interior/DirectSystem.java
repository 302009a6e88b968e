package org.corrfill.completion.interior;

import java.util.Arrays;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;
import org.jspecify.annotations.Nullable;

/**
 * The Newton system on the known or the unknown side, which are mirror images.
 *
 * <p>One matrix, S, changes only at the rows, by E* u: Z on the known side, and X on the unknown. The other, T, follows
 * from the scaling, and each row prescribes its entry as a linear function of u. The position t adds one more row.
 */
final class DirectSystem implements NewtonSystem {
    private final Point point;
    private final Program program;
    private final Entries rows;
    private final boolean known;

    /** How the entry of T that a row prescribes grows with its unknown. */
    private final double[] slack;

    private final NormalEquations equations;

    /** F' S F − Λ, which the step removes. */
    private final double[][] mismatch;

    /** Unless {@code strayed}, S is taken to agree with the scaling. */
    DirectSystem(Point point, double[][] curvature, double smallestEigenvalue, boolean extended, boolean strayed) {
        this.point = point;
        program = point.program;
        rows = point.rows;
        known = point.side == Side.KNOWN;
        slack = rows.read(curvature);
        Arrays.setAll(slack, e -> known ? 1 / slack[e] : slack[e]);
        equations =
                extended ? new ExtendedEquations(point, slack) : new PlainEquations(point, slack, smallestEigenvalue);
        mismatch = (strayed || extended) && !point.trusted
                ? equations.mismatch(known ? point.dual : point.primal)
                : RowLoops.square(program.size);
    }

    @Override
    public @Nullable Direction solve(double[][] sum, double[][] gradient, double allowed) {
        int m = rows.size();
        double kept = point.trusted ? 0 : 1;
        double[][] direction = program.direction;
        double[] wanted = Arrays.copyOf(rows.read(gradient), direction == null ? m : m + 1);
        for (int e = 0; known && e < m; e++) {
            int i = rows.row(e);
            int j = rows.column(e);
            wanted[e] = program.isFixed(i, j)
                    ? kept * program.fixedAt(i, j, point.position)
                    : kept * point.primal[i][j] + (kept * point.dual[i][j] - wanted[e]) * slack[e];
        }
        if (direction != null) {
            // The optimum in t has ⟨D,Z⟩ = −1.
            wanted[m] = known ? (-1 - Dense.inner(direction, point.dual)) / 2 : -0.5;
        }
        double[][] rest = Dense.add(Dense.copy(sum), -1, mismatch);
        double[] u = new double[wanted.length];
        double[][] image = equations.solve(
                Dense.addDiagonal(Dense.copy(rest), kept, point.scaling.values), wanted, u, mismatch, allowed);
        if (image == null) {
            return null;
        }
        double[][] scaledT = Dense.add(rest, -1, image);
        double[][] scaledS = Dense.add(image, 1, mismatch);
        double[][] atRows = rows.spread(u, RowLoops.square(program.size));
        double[][] other = RowLoops.square(program.size);
        for (int e = 0; known && e < m; e++) {
            int i = rows.row(e);
            int j = rows.column(e);
            double push = kept * point.dual[i][j] - gradient[i][j] + u[e];
            Program.put(other, i, j, program.isFixed(i, j) ? 0 : push * slack[e]);
        }
        double position = direction == null ? 0 : u[m];
        if (direction != null) {
            Dense.add(known ? other : atRows, position, direction);
        }
        return known
                ? new Direction(other, atRows, position, scaledT, scaledS)
                : new Direction(atRows, other, position, scaledS, scaledT);
    }
}
