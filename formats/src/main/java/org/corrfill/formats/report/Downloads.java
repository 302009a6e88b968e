package org.corrfill.formats.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import org.corrfill.completion.MatrixTooLargeException;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.text.DelimitedWriter;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The matrix and the moves as CSV, each with its hash.
 *
 * @param matrix null if it does not fit the heap
 * @param moves null if there are none
 * @param moveCount how many moves their file holds
 */
public record Downloads(
        Attachment.@Nullable AttachedFile matrix,
        boolean covariances,
        Attachment.@Nullable AttachedFile moves,
        int moveCount,
        boolean everyMove) {
    /** {@code matrix} writes the CSV of the graph's variables. */
    public static Downloads of(
            CorrelationGraph graph, Consumer<OutputStream> matrix, boolean covariances, List<Move> moves)
            throws IOException {
        MoveTable first = MoveTable.ofFirst(graph, moves);
        int count = first.moves().size();
        return new Downloads(
                attach(matrix, graph.size()),
                covariances,
                count == 0 ? null : attach(first),
                count,
                count == moves.size());
    }

    int mostVariables() {
        return HeatMap.MOST_VARIABLES;
    }

    private static Attachment.@Nullable AttachedFile attach(Consumer<OutputStream> matrix, int size)
            throws IOException {
        Attachment file = new Attachment(size <= HeatMap.MOST_VARIABLES);
        try {
            matrix.accept(file);
        } catch (MatrixTooLargeException e) {
            return null;
        }
        return file.end("matrix.csv");
    }

    private static Attachment.AttachedFile attach(MoveTable moves) throws IOException {
        Attachment file = new Attachment(true);
        DelimitedWriter.write(moves.table(), ',', file);
        return file.end("moves.csv");
    }
}
