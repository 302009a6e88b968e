package org.corrfill.cli.input;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.MatrixFormat;
import org.corrfill.graph.PartialCorrelation;

/** Two days' entries. The later day's spellings and directions count for both. */
public record Days(Known before, Known after) {
    /** The earlier entries, as the later day quotes them. */
    public PartialCorrelation earlier() {
        return Spellings.respelled(
                before.correlation(),
                before.table(),
                after.graph().variables().stream()
                        .filter(name -> isShared(name, after, before))
                        .toList());
    }

    /** Refuses a name of the earlier day, which this file stands for, that may or may not be one of the later. */
    public void requireNamesAgree(SideFile file) {
        file.checked(() -> before.table().beside(after.table()));
    }

    /** The later day with the variables that it has lost, to which bounds, a prior and a history are matched. */
    public Known both() {
        List<String> lost = before.graph().variables().stream()
                .filter(name -> !isShared(name, before, after))
                .toList();
        if (lost.isEmpty()) {
            return after;
        }
        double[][] identity = new double[lost.size()][lost.size()];
        IntStream.range(0, lost.size()).forEach(v -> identity[v][v] = 1);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        MatrixFormat.CSV.write(lost, identity, bytes);
        CorrelationTable names = CorrelationTable.read(new ByteArrayInputStream(bytes.toByteArray()));
        CorrelationTable all = CorrelationTable.merge(List.of("NEW", "OLD"), List.of(after.table(), names));
        return new Known(all, after.covariance() == null ? null : all.unboundedCovariance(), after.sources());
    }

    /** A report's notes on both days, and then some more. */
    public List<String> notes(List<String> more) {
        return before.notes(after.notes(more)).stream().distinct().toList();
    }

    /** Each must find the other, since either day may have an asset in several currencies. */
    private static boolean isShared(String name, Known own, Known other) {
        return other.table()
                .variable(name)
                .flatMap(own.table()::variable)
                .filter(name::equals)
                .isPresent();
    }
}
