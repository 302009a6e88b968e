package org.corrfill.currency;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.corrfill.completion.RepairResult;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** A model's correlations as the matrix holds them, and the way in which the caller wrote each. Immutable. */
final class Quotes {
    /** The bits of a pair's spelling. */
    private static final int FIRST_INVERTED = 1;

    private static final int SECOND_INVERTED = 2;
    private static final int SWAPPED = 4;

    final Factors factors;
    final PartialCorrelation known;
    private final double[] values;
    private final byte[] spellings;

    /** The rows that were first written in the other direction. */
    private final BitSet inverted = new BitSet();

    /** Keeps its arguments. */
    Quotes(Factors factors, PartialCorrelation known, byte[] spellings) {
        this.factors = factors;
        this.known = known;
        this.spellings = spellings;
        values = known.values();
        for (int p = values.length - 1; p >= 0; p--) {
            inverted.set(known.graph().first(p), (spellings[p] & FIRST_INVERTED) != 0);
            inverted.set(known.graph().second(p), (spellings[p] & SECOND_INVERTED) != 0);
        }
    }

    /** Spells each pair as the last of the entries that names it, and otherwise as the matrix holds it. */
    static Quotes of(Factors factors, PartialCorrelation known, Collection<FactorCorrelation> written) {
        return new Quotes(factors, known, new byte[known.graph().pairCount()]).respelled(known, written);
    }

    /** Other values for these pairs and perhaps further ones, some of which were written anew. */
    Quotes respelled(PartialCorrelation other, Collection<FactorCorrelation> written) {
        CorrelationGraph graph = other.graph();
        byte[] changed = Arrays.copyOf(spellings, graph.pairCount());
        for (FactorCorrelation entry : written) {
            int row = factors.rowOf(entry.a());
            int p = graph.pairIndex(row, factors.rowOf(entry.b()));
            if (p >= 0) {
                boolean swapped = graph.first(p) != row;
                changed[p] = (byte) ((isTurned(swapped ? entry.b() : entry.a()) ? FIRST_INVERTED : 0)
                        | (isTurned(swapped ? entry.a() : entry.b()) ? SECOND_INVERTED : 0)
                        | (swapped ? SWAPPED : 0));
            }
        }
        return new Quotes(factors, other, changed);
    }

    /** These quotes with another model's labels, as EQ:SPX/USD for EQ:SPX, where each factor finds the other. */
    Quotes labelledAs(Factors other) {
        List<Factor> named = factors.asList().stream()
                .map(own -> other.find(own) >= 0 && factors.find(other.resolve(own)) == factors.find(own)
                        ? other.resolve(own)
                        : own)
                .toList();
        CorrelationGraph graph = CorrelationGraph.of(
                named.stream().map(Factor::label).toList(),
                IntStream.range(0, values.length).map(known.graph()::first).toArray(),
                IntStream.range(0, values.length).map(known.graph()::second).toArray());
        return new Quotes(
                new Factors(factors.domestic()).adopt(named), PartialCorrelation.of(graph, values), spellings);
    }

    byte[] spellings() {
        return spellings.clone();
    }

    /** The number of a pair, or -1 if it was not set. */
    int pairOf(Factor a, Factor b) {
        return known.graph().pairIndex(factors.rowOf(a), factors.rowOf(b));
    }

    OptionalDouble get(Factor a, Factor b) {
        if (factors.rowOf(a) == factors.rowOf(b)) {
            return OptionalDouble.of(factors.orient(a, b, 1));
        }
        int p = pairOf(a, b);
        return p < 0 ? OptionalDouble.empty() : OptionalDouble.of(factors.orient(a, b, values[p]));
    }

    FactorCorrelation get(int pair) {
        return quote(pair, values[pair]);
    }

    /** The correlations as they were written. */
    List<FactorCorrelation> asList() {
        return IntStream.range(0, values.length).mapToObj(this::get).toList();
    }

    /** An entry of the matrix, as the caller wrote that pair or else each of its factors. */
    FactorCorrelation quote(String a, String b, double value) {
        int first = known.graph().indexOf(a);
        int second = known.graph().indexOf(b);
        int p = known.graph().pairIndex(first, second);
        return p >= 0
                ? quote(p, value)
                : signed(factor(first, inverted.get(first)), factor(second, inverted.get(second)), value);
    }

    FactorMove quote(RepairResult.Move move) {
        FactorCorrelation from = quote(move.a(), move.b(), move.from());
        return new FactorMove(from.a(), from.b(), from.value(), factors.orient(from.a(), from.b(), move.to()));
    }

    /** Whether the same factors have the same correlations, in any order and spelling. */
    boolean hasSameValues(Quotes other) {
        CorrelationGraph graph = known.graph();
        return known.variables().equals(other.known.variables())
                && values.length == other.values.length
                && IntStream.range(0, values.length).allMatch(p -> {
                    int q = other.known.graph().pairIndex(graph.first(p), graph.second(p));
                    return q >= 0 && values[p] == other.values[q];
                });
    }

    /** Equal where {@link #hasSameValues} holds. Adding 0 turns -0 into 0. */
    int hashOfValues() {
        return 31 * known.variables().hashCode()
                + Arrays.stream(values)
                        .mapToInt(value -> Double.hashCode(value + 0.0))
                        .sum();
    }

    private FactorCorrelation quote(int p, double value) {
        Factor first = factor(known.graph().first(p), (spellings[p] & FIRST_INVERTED) != 0);
        Factor second = factor(known.graph().second(p), (spellings[p] & SECOND_INVERTED) != 0);
        return (spellings[p] & SWAPPED) != 0 ? signed(second, first, value) : signed(first, second, value);
    }

    private FactorCorrelation signed(Factor a, Factor b, double value) {
        return new FactorCorrelation(a, b, factors.orient(a, b, value));
    }

    private Factor factor(int row, boolean turned) {
        return turned ? factors.get(row).inverse() : factors.get(row);
    }

    /** Whether an exchange rate, or its volatility, is named in the other direction than its row. */
    private boolean isTurned(Factor factor) {
        return !factor.isAsset()
                && !factor.currency().equals(factors.resolve(factor).currency());
    }
}
