package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.chordal.CliqueConflict;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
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
    private double smallestEigenvalue = 1;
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
            double[][] block = Dense.block(matrix, clique, clique);
            SparseCholesky factor =
                    SparseCholesky.trial(CliqueLayout.ofOneClique(clique.length), PackedCholesky.pack(block, 0));
            smallestEigenvalue = Math.min(smallestEigenvalue, factor.smallestEigenvalue(0.2));
            if (!factor.isValid() && !PackedCholesky.isDefinite(block, piece.tolerance())) {
                int[] guilty = Arrays.stream(CliqueConflict.find(factor))
                        .map(i -> clique[i])
                        .toArray();
                return Certificate.ofBlock(Subgraph.induced(piece.graph, guilty), Dense.block(matrix, guilty, guilty));
            }
        }
        return null;
    }

    /** Roughly the smallest eigenvalue of any block; 0 unless all are definite. */
    double smallestEigenvalue() {
        conflict();
        return smallestEigenvalue;
    }
}
