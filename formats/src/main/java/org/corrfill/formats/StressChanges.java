package org.corrfill.formats;

import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.PriorFit;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.Scenario;
import org.corrfill.completion.Scenario.Change;
import org.corrfill.completion.Scenario.Operation;
import org.corrfill.completion.Stress;
import org.corrfill.formats.MisfitException.Reason;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.entries.OrderedRows;
import org.corrfill.formats.entries.OrderedRows.OrderedRow;
import org.corrfill.formats.entries.Renaming;
import org.corrfill.formats.layout.rows.Quantity;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PairAssignment;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;

/**
 * A {@link Scenario} as a file gives it, in any spelling. New values are in the units of the base, while shifts and
 * scales act on its correlations. Immutable and thread-safe.
 */
public final class StressChanges {
    private final InputTables base;
    private final CorrelationGraph graph;
    /** One for each pair, in the input's directions and units. */
    private final List<OrderedRow> rows;

    private final Scenario scenario;

    private StressChanges(InputTables base, CorrelationGraph graph, List<OrderedRow> rows) {
        this.base = base;
        this.graph = graph;
        this.rows = rows;
        double[] variances = base.variances();
        CorrelationGraph zeros = base.requiredZeros().graph();
        double[] values = rows.stream()
                .mapToDouble(row -> row.operation() == Operation.VALUE ? row.value() : 0)
                .toArray();
        IntStream.range(0, values.length).forEach(p -> requireZeroStays(p, variances, zeros));
        double[] scaled = base.covariance().isEmpty()
                ? values
                : PartialCovariance.of(graph, variances, values).scaledValues();
        scenario = new Scenario(IntStream.range(0, values.length)
                .mapToObj(p -> change(p, scaled[p]))
                .toList());
    }

    /**
     * {@return the changes in a stream, which is left open} It holds new values as a {@link CorrelationTable} does, or
     * a list that may have {@linkplain PairAssignment patterns}, and the titles {@code shift} and {@code scale}.
     *
     * @param in the bytes of a file
     * @param base the matrix that is stressed
     * @param notes told of each thing that was accepted, but that the file's owner may want to know
     * @throws InvalidTableException if it holds no such table, or a name is in doubt or matches nothing
     * @throws MisfitException if the diagonal is not the base's, or a change is one that no stress can make
     */
    public static StressChanges read(InputStream in, InputTables base, Consumer<String> notes) {
        OrderedRows ordered = base.table().orderedRows();
        CorrelationTable changes = CorrelationTable.read(in, ReadOptions.defaults(), Quantity.CHANGE, ordered);
        changes.notes().forEach(notes);
        CorrelationTable table = changes.beside(base.table());
        table.requireVariablesIn(base.table());
        CorrelationGraph own = table.graph();

        int[] places = Matching.places(own.variables(), base.table());
        CorrelationGraph graph;
        try {
            graph = Renaming.moved(
                    own,
                    IntStream.range(0, own.pairCount()).toArray(),
                    base.graph().variables(),
                    places);
        } catch (IllegalArgumentException e) {
            throw new MisfitException(
                    Reason.SPELLINGS,
                    List.of(),
                    "With a variable's spellings taken as one, " + e.getMessage() + " Remove that entry.");
        }
        requireDiagonal(table, base, places);
        int[] signs = own.variables().stream().mapToInt(base.table()::sign).toArray();
        double[] values = base.covariance().isEmpty() ? table.unboundedCorrelations() : table.values();
        // Adding 0 turns -0 into 0.
        Arrays.setAll(values, p -> signs[own.first(p)] * signs[own.second(p)] * values[p] + 0.0);
        MatchedRows<OrderedRow> all = MatchedRows.of(base.table(), graph, values, ordered.rows(), true);
        Stream.concat(base.spellingNote(own.variables()).stream(), all.notes().stream())
                .distinct()
                .forEach(notes);
        if (base.covariance().isPresent()
                && ordered.rows().stream().anyMatch(row -> row.operation() == Operation.SHIFT)) {
            notes.accept("The shifts are taken as those of correlations, not covariances.");
        }
        ordered.rows().stream()
                .filter(row -> row.isPattern() && Double.isNaN(row.value()))
                .forEach(
                        row -> notes.accept("Line " + row.cell().line() + " has no number, so its pairs are not set."));
        return new StressChanges(base, all.graph(), all.values());
    }

    /** {@return the changes to correlations, with one for each pair and under the base's names} */
    public Scenario scenario() {
        return scenario;
    }

    /**
     * {@return whether a changed entry takes part in a conflict, so that a repair may help}
     *
     * @param trace of this stress
     */
    public boolean takePartIn(ConflictTrace trace) {
        return trace.entries().stream().anyMatch(entry -> graph.pairIndex(entry.a(), entry.b()) >= 0);
    }

    /** Stresses the base with the job's repair and decimals. */
    MatrixResult applyTo(Stress stress, Job job) {
        Scenario asked = job.digits().isEmpty()
                ? scenario
                : rounded(stress.entries(scenario), job.digits().getAsInt());
        InputTables units = base.covariance().isEmpty() ? base : units(stress.entries(asked));
        RepairResult repaired = job.repair()
                .map(repair ->
                        job.rounding(repair.withLocked(base.requiredZeros().graph())))
                .map(repair -> units.covariance()
                        .map(covariance -> stress.repair(asked, repair, covariance))
                        .orElseGet(() -> stress.repair(asked, repair)))
                .orElse(null);
        Completion full = repaired == null ? job.rounded(stress.apply(asked), units) : repaired.completion();
        return new MatrixResult(job, units, full, repaired, moves(full));
    }

    /** The scenario with the results of its shifts and scales as new values, which have so many decimals. */
    private Scenario rounded(PartialCorrelation exact, int digits) {
        double[] variances = base.variances();
        List<Change> changes = new ArrayList<>(scenario.changes());
        for (int p = 0; p < changes.size(); p++) {
            Change change = changes.get(p);
            double unit = Math.sqrt(variances[graph.first(p)]) * Math.sqrt(variances[graph.second(p)]);
            if (change.operation() != Operation.VALUE && unit > 0) {
                double value = BigDecimal.valueOf(
                                unit * exact.get(change.a(), change.b()).orElseThrow())
                        .setScale(digits, RoundingMode.HALF_EVEN)
                        .doubleValue();
                changes.set(
                        p,
                        new Change(change.a(), change.b(), Operation.VALUE, Math.max(-1, Math.min(1, value / unit))));
            }
        }
        return new Scenario(changes);
    }

    /** The changes as moves from the completed base, the largest first. */
    private List<Move> moves(Completion stressed) {
        PriorFit before = stressed.priorFit().orElseThrow();
        PartialCorrelation after = stressed.known();
        return scenario.changes().stream()
                .map(one -> new Move(
                        one.a(),
                        one.b(),
                        before.get(one.a(), one.b()).orElseThrow(),
                        after.get(one.a(), one.b()).orElseThrow()))
                .sorted(Comparator.comparingDouble(move -> -Math.abs(move.to() - move.from())))
                .toList();
    }

    /** The base as the units of the result. The covariances that were set or locked keep their bits. */
    private InputTables units(PartialCorrelation known) {
        PartialCovariance before = base.covariance().orElseThrow();
        CorrelationGraph pairs = known.graph();
        double[] variances = before.variances();
        double[] given = base.table().values();
        double[] covariances = known.values();
        for (int p = 0; p < covariances.length; p++) {
            int a = pairs.first(p);
            int b = pairs.second(p);
            int changed = graph.pairIndex(a, b);
            int kept = before.graph().pairIndex(a, b);
            covariances[p] = changed >= 0 && rows.get(changed).operation() == Operation.VALUE
                    ? rows.get(changed).value()
                    : changed < 0 && kept >= 0
                            ? given[kept]
                            : covariances[p] * (Math.sqrt(variances[a]) * Math.sqrt(variances[b]));
        }
        return new InputTables(base.table(), PartialCovariance.of(pairs, variances, covariances), base.sources());
    }

    private static void requireDiagonal(CorrelationTable table, InputTables base, int[] places) {
        double[] variances = base.variances();
        double[] diagonal = table.diagonal();
        for (int v = 0; v < diagonal.length; v++) {
            double variance = variances[places[v]];
            if (Math.abs(diagonal[v] - variance) > Matching.DIAGONAL_ROUNDING * variance) {
                String name = table.graph().variables().get(v);
                throw new MisfitException(
                        Reason.DIAGONAL,
                        List.of(name),
                        "Its diagonal has " + diagonal[v] + " for " + name
                                + ", but the base's has " + variance
                                + ". A stress keeps the diagonal, so leave it blank, and"
                                + (base.covariance().isEmpty() ? " give correlations." : " give covariances."));
            }
        }
    }

    /** A pair's change, given its correlation if it is a new value. */
    private Change change(int pair, double correlation) {
        if (Math.abs(correlation) > 1) {
            String shown = new BigDecimal(correlation, new MathContext(10))
                    .stripTrailingZeros()
                    .toPlainString();
            throw misfit(
                    base.covariance().isPresent() ? Reason.BEYOND_DEVIATIONS : Reason.BEYOND_ONE,
                    pair,
                    "",
                    " would be a correlation of " + shown + ", which is outside [-1, 1]. Correct it.");
        }
        OrderedRow row = rows.get(pair);
        List<String> names = names(pair);
        return new Change(
                names.get(0),
                names.get(1),
                row.operation(),
                row.operation() == Operation.VALUE ? correlation : row.value());
    }

    /** Refuses to move a constant's entry, or one of the zeros that ORE needs. */
    private void requireZeroStays(int pair, double[] variances, CorrelationGraph zeros) {
        if (rows.get(pair).value() == 0 || rows.get(pair).operation() == Operation.SCALE) {
            return;
        }
        int least = variances[graph.first(pair)] == 0 ? graph.first(pair) : graph.second(pair);
        if (variances[least] == 0) {
            String constant = graph.variables().get(least);
            throw misfit(
                    Reason.CONSTANT,
                    pair,
                    "",
                    " must be 0, since " + constant + " has a variance of 0. Remove the change.");
        }
        if (zeros.pairIndex(graph.first(pair), graph.second(pair)) >= 0) {
            throw misfit(Reason.REQUIRED_ZERO, pair, "ORE's models need ", " to be 0.");
        }
    }

    /** Its message has the pair between two texts. */
    private MisfitException misfit(Reason reason, int pair, String start, String end) {
        List<String> names = names(pair);
        String line = Cell.place(rows.get(pair).cell().line(), "");
        return new MisfitException(reason, names, start + "(" + String.join(",", names) + ")" + line + end);
    }

    private List<String> names(int pair) {
        return List.of(
                graph.variables().get(graph.first(pair)), graph.variables().get(graph.second(pair)));
    }
}
