package org.corrfill.completion.boundary;

import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.pattern.Biconnected;
import org.corrfill.completion.pattern.Subgraph;

/** The end of a line on any pattern: the nearest of those of its known cliques and of its {@link PieceEnd pieces}. */
public final class Boundary {
    private double position;
    private Hint hint = Hint.NONE;
    private boolean costly;

    /**
     * Finds the last t, from one that has a completion up to a limit, at which no clique and no piece has an eigenvalue
     * below the level.
     */
    public Boundary(PatternPlan plan, Line line, double from, double limit, double level, Control control) {
        position = limit;
        for (int[] clique : plan.knownCliques()) {
            position = line.lastInClique(clique, from, position, level);
        }
        for (Subgraph piece : plan.pieces()) {
            Line part = line.within(piece);
            if (part.moving().length > 0 && position > from) {
                PieceEnd end =
                        new PieceEnd(part, from, () -> Subgraph.toMatrix(piece.graph(), part.at(from), 1), control);
                double t = Math.max(from, end.last(1, position, level));
                double[][] matrix = end.matrix;
                if (t < position && matrix != null) {
                    Hint own = (i, j) -> matrix[i][j];
                    hint = own.at(piece.variables());
                }
                costly |= end.onFloor;
                position = t;
            }
        }
    }

    /** The same for a line that may have bounds on its unknown pairs. They tie each biconnected part into one piece. */
    public static double last(Line line, double from, double limit, double level, Control control) {
        double position = limit;
        for (int[] pairs : Biconnected.blocks(line.graph())) {
            Line part = line.within(Subgraph.spannedBy(line.graph(), pairs));
            if (part.moving().length > 0 && position > from) {
                PieceEnd end = new PieceEnd(
                        part, from, () -> RowLoops.square(part.graph().size()), control);
                position = part.hasBounds()
                        ? Math.max(from, end.last(1, position, level))
                        : new Boundary(PatternPlan.of(part.graph()), part, from, position, level, control).position;
            }
        }
        return position;
    }

    public double position() {
        return position;
    }

    /** Whether the plain completion there would take too long. */
    public boolean isCostly() {
        return costly;
    }

    /** The completion there of the piece that decided. */
    public Hint hint() {
        return hint;
    }
}
