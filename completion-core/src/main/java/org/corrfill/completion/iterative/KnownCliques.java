package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.chordal.CliqueConflict;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.pattern.GreedyCliques;
import org.corrfill.completion.pattern.Subgraph;
import org.jspecify.annotations.Nullable;

/** Tries a few large known blocks of a piece, which often shows a conflict that would take many iterations. */
final class KnownCliques {
    private final Piece piece;
    private final double[] terms;
    private boolean tried;
    private double leastEigenvalue = 1;
    private @Nullable Certificate found;

    KnownCliques(Piece piece, double[] terms) {
        this.piece = piece;
        this.terms = terms;
    }

    /** Null if they are all valid. Only the first call does any work. */
    @Nullable
    Certificate conflict() {
        found = tried ? found : search();
        tried = true;
        return found;
    }

    private @Nullable Certificate search() {
        double[][] matrix = piece.toMatrix(Arrays.copyOf(terms, piece.known));
        for (int[] clique : GreedyCliques.cover(piece.graph)) {
            CliqueLayout layout = CliqueLayout.ofOneClique(clique.length);
            SparseFactor factor =
                    SparseFactor.trial(layout, PackedCholesky.pack(Dense.block(matrix, clique, clique), 0));
            leastEigenvalue = Math.min(leastEigenvalue, factor.smallestEigenvalue(0.2));
            if (!factor.isValid()
                    && !PackedCholesky.isDefinite(Dense.block(matrix, clique, clique), piece.tolerance())) {
                int[] guilty = CliqueConflict.find(factor);
                return Certificate.ofBlock(
                        Subgraph.induced(
                                piece.graph,
                                Arrays.stream(guilty).map(i -> clique[i]).toArray()),
                        CliqueConflict.matrix(factor, guilty, 0));
            }
        }
        return null;
    }

    /** Roughly the smallest eigenvalue of any block; 0 unless all are definite. */
    double leastEigenvalue() {
        conflict();
        return leastEigenvalue;
    }
}
