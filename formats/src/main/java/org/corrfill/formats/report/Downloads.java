package org.corrfill.formats.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import org.corrfill.completion.MatrixTooLargeException;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.text.DelimitedWriter;
import org.corrfill.graph.CorrelationGraph;

/** The table that offers the matrix and the moves as CSV, each with its hash. */
public final class Downloads {
    private Downloads() {}

    /** The table, with a heading. {@code matrix} writes the CSV of the graph's variables. */
    public static String of(
            CorrelationGraph graph, Consumer<OutputStream> matrix, boolean covariances, List<Move> moves)
            throws IOException {
        String rows = matrix(graph.size(), matrix, covariances) + (moves.isEmpty() ? "" : moves(graph, moves));
        return "<h3>Downloads</h3>\n" + Html.table("files", rows, "File", "Contents", "SHA-256");
    }

    private static String matrix(int size, Consumer<OutputStream> matrix, boolean covariances) throws IOException {
        boolean fits = size <= HeatMap.MOST_VARIABLES;
        Attachment file = new Attachment(fits);
        try {
            matrix.accept(file);
        } catch (MatrixTooLargeException e) {
            return Html.row("td", "matrix.csv", "The full matrix did not fit the heap, so it has no hash here.", "");
        }
        String contents = "The " + (covariances ? "covariances" : "correlations") + ", with all digits.";
        return file.row(
                "matrix.csv",
                fits
                        ? contents
                        : contents + " The page holds no matrix of over " + Html.count(HeatMap.MOST_VARIABLES)
                                + " variables, so check your copy against the hash.");
    }

    private static String moves(CorrelationGraph graph, List<Move> moves) throws IOException {
        MoveTable first = MoveTable.ofFirst(graph, moves);
        int count = first.moves().size();
        Attachment file = new Attachment(true);
        DelimitedWriter.write(first.table(), ',', file);
        return file.row(
                "moves.csv",
                count == moves.size()
                        ? "Every move, as correlations: " + Html.count(count) + " in all."
                        : "The " + Html.count(count)
                                + " largest moves, as correlations. The page has no room for more.");
    }
}
