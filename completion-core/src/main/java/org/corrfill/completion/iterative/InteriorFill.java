package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.interior.CentralPath;
import org.corrfill.completion.interior.Margin;
import org.corrfill.completion.interior.Program;

/** The fill of a piece by the interior-point method, which takes whatever the quicker methods leave undecided. */
final class InteriorFill {
    private final Piece piece;
    private final double[] terms;
    private final PieceProgress progress;
    private final double stepWork;

    /** The proof of a conflict, as a short vector. */
    double[] certificate = {};

    InteriorFill(Piece piece, double[] terms, PieceProgress progress) {
        this.piece = piece;
        this.terms = terms;
        this.progress = progress;
        stepWork = work(piece, progress.control) / 16;
    }

    /** Roughly the operations in a whole solve, or infinity if the piece is too large. */
    static double work(Piece piece, Control control) {
        return Program.work(piece.size, piece.graph.pairCount(), control);
    }

    /** Starts from a guess at the whole matrix, which it overwrites. */
    Outcome solve(double[][] guess) {
        Program program = new Program(piece.size);
        for (int t = piece.size; t < piece.known; t++) {
            program.set(piece.first[t], piece.second[t], terms[t], Program.FIXED);
        }
        for (int t = piece.known; piece.tilt != null && t < terms.length; t++) {
            program.setCost(piece.first[t], piece.second[t], piece.tilt[t]);
        }
        Margin margin = new Margin(program, guess, piece.tolerance(), this::step);
        double[][] matrix = margin.matrix();
        if (margin.verdict() == Margin.Verdict.CONFLICT) {
            certificate = new double[piece.known];
            Arrays.setAll(certificate, t -> matrix[piece.first[t]][piece.second[t]]);
            return Outcome.CONFLICT;
        }
        boolean edge = margin.verdict() == Margin.Verdict.EDGE;
        if (((edge && piece.tilt == null) || !progress.optimal) && accepts(matrix)) {
            return Outcome.FILLED;
        }
        if (edge) {
            // Along a long cycle, the whole can be singular within the tolerance although no clique is.
            program.setDiagonal(1 + margin.lift());
        }
        CentralPath path = CentralPath.ofEntropy(program, matrix, this::step);
        return path.centre(1, this::accepts) ? Outcome.FILLED : Outcome.GAVE_UP;
    }

    private boolean accepts(double[][] matrix) {
        piece.readFill(matrix, terms);
        return progress.acceptsLimit(piece, terms);
    }

    private void step(double error) {
        if (progress.isAtLimit()) {
            throw progress.failure(piece);
        }
        progress.work += stepWork;
        progress.step(error);
    }
}
