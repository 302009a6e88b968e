package org.corrfill.completion.boundary;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.iterative.Certificate;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;

/** An interval for each pair of a graph. A known entry has equal ends, and an open end is infinite. Immutable. */
public final class Box {
    private final CorrelationGraph graph;
    private final double[] lower;
    private final double[] upper;

    /** The pairs whose interval comes from bounds, rather than from a known entry. */
    private final BitSet bounds;

    /** Keeps its arguments. */
    public Box(CorrelationGraph graph, double[] lower, double[] upper, BitSet bounds) {
        this.graph = graph;
        this.lower = lower;
        this.upper = upper;
        this.bounds = bounds;
    }

    public static Box exact(CorrelationGraph graph, double[] values) {
        return new Box(graph, values, values, new BitSet());
    }

    /** The box that rules out nothing. */
    public static Box open(CorrelationGraph graph) {
        double[] lower = new double[graph.pairCount()];
        double[] upper = new double[graph.pairCount()];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        BitSet all = new BitSet();
        all.set(0, lower.length);
        return new Box(graph, lower, upper, all);
    }

    public CorrelationGraph graph() {
        return graph;
    }

    public double lower(int pair) {
        return lower[pair];
    }

    public double upper(int pair) {
        return upper[pair];
    }

    /** Whether every interval is a single value. */
    public boolean isExact() {
        return lower == upper || IntStream.range(0, lower.length).allMatch(p -> lower[p] == upper[p]);
    }

    /** Whether a pair has at least one end. */
    public boolean limits(int pair) {
        return Double.isFinite(lower[pair]) || Double.isFinite(upper[pair]);
    }

    /** The value within a pair's interval that is nearest to this one. */
    public double clip(int pair, double value) {
        return value < lower[pair] ? lower[pair] : value > upper[pair] ? upper[pair] : value;
    }

    /** This box with some of its first pairs known. */
    public Box fixing(double[] values, IntPredicate known) {
        Box fixed = new Box(graph, lower.clone(), upper.clone(), (BitSet) bounds.clone());
        IntStream.range(0, values.length).filter(known).forEach(p -> {
            fixed.lower[p] = values[p];
            fixed.upper[p] = values[p];
            fixed.bounds.clear(p);
        });
        return fixed;
    }

    /** The box that has a valid matrix exactly if this one has one with no eigenvalue below the level. */
    public Box above(double level) {
        return new Box(graph, above(lower, level), above(upper, level), bounds);
    }

    /** X − εI is valid exactly when the entries divided by 1 − ε are. */
    public static double[] above(double[] entries, double level) {
        return Arrays.stream(entries).map(x -> x / (1 - level)).toArray();
    }

    public Box within(Subgraph part) {
        BitSet own = new BitSet();
        IntStream.range(0, part.pairs().length).forEach(p -> own.set(p, bounds.get(part.pairs()[p])));
        return new Box(part.graph(), part.select(lower), part.select(upper), own);
    }

    /** Adds the intervals to a program. */
    public Program constrain(Program program) {
        for (int p = 0; p < lower.length; p++) {
            program.bound(graph.first(p), graph.second(p), lower[p], upper[p]);
        }
        return program;
    }

    Program program() {
        return constrain(new Program(graph.size()));
    }

    boolean hasBounds() {
        return !bounds.isEmpty();
    }

    boolean isBound(int pair) {
        return bounds.get(pair);
    }

    /** Values with the largest product with a certificate. Only those at its own pairs mean anything. */
    double[] ends(Certificate certificate) {
        if (!hasBounds()) {
            return lower;
        }
        double[] ends = lower.clone();
        int[] pairs = certificate.place().pairs();
        int offset = certificate.place().variables().length;
        for (int p = 0; p < pairs.length; p++) {
            double end = certificate.weights()[offset + p] > 0 ? upper[pairs[p]] : lower[pairs[p]];
            ends[pairs[p]] = Double.isFinite(end) ? end : Math.signum(end);
        }
        return ends;
    }
}
