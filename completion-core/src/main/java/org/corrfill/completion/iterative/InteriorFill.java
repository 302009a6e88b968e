package org.corrfill.completion.iterative;

import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.corrfill.completion.interior.CentralPath;
import org.corrfill.completion.interior.Margin;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.pattern.Subgraph;

/** The fill of a piece by the interior-point method, which takes whatever the quicker methods leave undecided. */
final class InteriorFill {
    private InteriorFill() {}

    /** Writes the fill, or returns false for a conflict. It starts from a guess at the matrix, which it overwrites. */
    static boolean solve(Piece piece, double[] terms, double[][] guess, PieceProgress progress) {
        Program program = new Program(piece.size);
        for (int t = piece.size; t < piece.known; t++) {
            program.set(piece.first[t], piece.second[t], terms[t], Program.FIXED);
        }
        for (int t = piece.known; piece.tilt != null && t < terms.length; t++) {
            program.setCost(piece.first[t], piece.second[t], piece.tilt[t]);
        }
        double stepWork = Program.work(piece.size, piece.graph.pairCount(), progress.control) / 16;
        DoubleConsumer observer = error -> {
            if (progress.isAtLimit()) {
                throw progress.failure(piece);
            }
            progress.work += stepWork;
            progress.step(error);
        };
        Predicate<double[][]> accepted = candidate -> {
            piece.readFill(candidate, terms);
            return progress.acceptsLimit(piece, terms);
        };
        Margin margin = new Margin(program, guess, piece.tolerance(), observer);
        double[][] matrix = margin.matrix();
        if (margin.finding() == Margin.Finding.CONFLICT) {
            progress.proof = Certificate.of(Subgraph.whole(piece.graph), (i, j) -> matrix[i][j]);
            return false;
        }
        boolean edge = margin.finding() == Margin.Finding.EDGE;
        if (((edge && piece.tilt == null) || !progress.optimal) && accepted.test(matrix)) {
            return true;
        }
        if (edge) {
            // Along a long cycle, the whole can be singular within the tolerance although no clique is.
            program.setDiagonal(1 + margin.lift());
        }
        if (!CentralPath.ofEntropy(program, matrix, observer).centre(1, accepted)) {
            throw progress.failure(piece);
        }
        return true;
    }
}
