package org.corrfill.currency;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Diff;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/**
 * A {@link Diff} by factor. Pairs are signed as the later model quotes them, or else as the earlier one does. Immutable
 * and thread-safe.
 */
public final class ModelDiff {
    private final Quotes before;
    private final Quotes after;
    private final Diff diff;

    private ModelDiff(CompletedModel before, CompletedModel after) {
        this.after = after.model().quotes();
        this.before = before.model().quotes().labelledAs(this.after.factors);
        diff = Diff.of(relabelled(before.completion(), this.before.known.graph()), after.completion());
    }

    /**
     * {@return the comparison of two days}
     *
     * @param before the earlier day
     * @param after the later one
     * @throws IllegalArgumentException if their domestic currencies differ, or if they spell an asset differently and
     *     views or a repair decided the earlier matrix
     */
    public static ModelDiff of(CompletedModel before, CompletedModel after) {
        String domestic = after.model().table().domestic();
        if (!before.model().table().domestic().equals(domestic)) {
            throw new IllegalArgumentException("The two models have different domestic currencies. Call inDomestic(\""
                    + domestic + "\", volatilities) on the earlier one.");
        }
        return new ModelDiff(before, after);
    }

    /** {@return the factors that only the later model has} */
    public List<Factor> addedFactors() {
        return diff.addedVariables().stream().map(this::factor).toList();
    }

    /** {@return the factors that only the earlier model has} */
    public List<Factor> removedFactors() {
        return diff.removedVariables().stream().map(this::factor).toList();
    }

    /** {@return the pairs that both set to different values, with the largest change first} */
    public List<FactorMove> changedPairs() {
        return diff.changedPairs().stream().map(this::quote).toList();
    }

    /** {@return the pairs that only the later model sets} */
    public List<FactorMove> addedPairs() {
        return diff.addedPairs().stream().map(this::quote).toList();
    }

    /** {@return the pairs that only the earlier model sets} */
    public List<FactorMove> removedPairs() {
        return diff.removedPairs().stream().map(this::quote).toList();
    }

    /** {@return the largest move of any pair that both have, unless none moved} */
    public Optional<FactorMove> largestMove() {
        return diff.largestMove().map(this::quote);
    }

    /** {@return the root mean square move of those pairs} */
    public double rootMeanSquare() {
        return diff.rootMeanSquare();
    }

    /**
     * {@return the correlations that moved most, as by {@link Diff#largestMoves}}
     *
     * @param count how many to list at most
     */
    public List<Diff.Explained<FactorMove>> largestMoves(int count) {
        return diff.largestMoves(count).stream()
                .map(one -> {
                    FactorMove move = quote(one.move());
                    return new Diff.Explained<>(move, quote(one.causes(), after.factors.orient(move.a(), move.b(), 1)));
                })
                .toList();
    }

    /**
     * {@return the causes of a price's move, as by {@link Diff#causes}}
     *
     * @param derivatives as for the later model's {@link CompletedModel#risk}
     */
    public List<Diff.Cause<FactorMove>> causes(double[][] derivatives) {
        return quote(diff.causes(derivatives), 1);
    }

    /** A completion does not give up its views, so only a plain one can be made again under other labels. */
    private static Completion relabelled(Completion full, CorrelationGraph graph) {
        List<String> others = full.variables().stream()
                .filter(label -> !graph.contains(label))
                .toList();
        if (others.isEmpty()) {
            return full;
        }
        Completion plain =
                Completion.of(PartialCorrelation.of(graph, full.known().values()));
        if (!Arrays.deepEquals(plain.toArray(), full.toArray())) {
            throw new IllegalArgumentException("The later model spells " + others.get(0)
                    + " otherwise. With views or a repair, give an asset its currency on both days.");
        }
        return plain;
    }

    private List<Diff.Cause<FactorMove>> quote(List<Diff.Cause<Move>> causes, double sign) {
        return causes.stream()
                .map(cause -> new Diff.Cause<FactorMove>(
                        cause.kind(), cause.input() == null ? null : quote(cause.input()), sign * cause.effect()))
                .toList();
    }

    private FactorMove quote(Move move) {
        if (has(before, move) && (!has(after, move) || (sets(before, move) && !sets(after, move)))) {
            return before.quote(move);
        }
        return after.quote(move);
    }

    private Factor factor(String label) {
        Quotes day = after.known.graph().contains(label) ? after : before;
        return day.factors.get(day.known.graph().indexOf(label));
    }

    private static boolean has(Quotes day, Move move) {
        return day.known.graph().contains(move.a()) && day.known.graph().contains(move.b());
    }

    private static boolean sets(Quotes day, Move move) {
        return day.known.graph().pairIndex(move.a(), move.b()) >= 0;
    }
}
