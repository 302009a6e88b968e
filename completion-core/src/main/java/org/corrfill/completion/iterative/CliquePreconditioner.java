package org.corrfill.completion.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.graph.CorrelationGraph;

/**
 * An approximate inverse of the Hessian that uses known cliques only.
 *
 * <p>On a chordal graph, the inverse is a sum of one term for each variable given its earlier neighbours, which are a
 * clique. Elsewhere they are not, so they are covered by several cliques, with a term for each. Unlike K X K, this
 * stays accurate along chains of strong correlations.
 */
public final class CliquePreconditioner {
    /** A known clique, whose variables from {@code given} on each have a term given those before them. */
    private record Cover(List<Integer> members, int given) {}

    private final CorrelationGraph graph;
    private final List<Cover> covers = new ArrayList<>();
    /** For each cover, the terms in its packed triangle. */
    private final int[][] terms;
    /** For each cover, the inverse of the Cholesky factor of its block of Σ. */
    private final double[][][] whitening;

    /** Its vectors list the diagonal, and then the graph's pairs. */
    public CliquePreconditioner(CorrelationGraph graph) {
        this.graph = graph;
        cover();
        terms = covers.stream().map(cover -> termsOf(cover.members())).toArray(int[][]::new);
        whitening = new double[terms.length][][];
    }

    /** Takes the terms of Σ. */
    public void update(double[] covariance) {
        double[] reciprocal = new double[graph.size()];
        for (int c = 0; c < terms.length; c++) {
            int size = covers.get(c).members().size();
            double[] block = new double[terms[c].length];
            for (int at = 0; at < block.length; at++) {
                block[at] = covariance[terms[c][at]];
            }
            // Where rounding defeats the factorisation, the last one serves. The first is of a well-conditioned Σ.
            if (PackedCholesky.factor(block, size, reciprocal, 0) == size || whitening[c] == null) {
                whitening[c] = SparseInverse.whitening(block, 0, 0, size);
            }
        }
    }

    public double[] apply(double[] input) {
        double[] result = new double[input.length];
        double[] y = new double[graph.size()];
        double[] w = new double[y.length];
        for (int c = 0; c < terms.length; c++) {
            for (int i = covers.get(c).given(); i < whitening[c].length; i++) {
                addTerm(terms[c], whitening[c], i, input, result, y, w);
            }
        }
        return result;
    }

    /** With t the row i of T, adds w t' + t w', where w is T'T X t over rows up to i, and row i counts half. */
    private static void addTerm(
            int[] terms, double[][] whitening, int i, double[] input, double[] result, double[] y, double[] w) {
        double[] t = whitening[i];
        for (int j = 0, at = 0; j <= i; j++) {
            double sum = 0;
            for (int k = 0; k < j; k++) {
                double entry = input[terms[at++]];
                sum += entry * t[k];
                y[k] += entry * t[j];
            }
            y[j] = sum + input[terms[at++]] * t[j];
            w[j] = 0;
        }
        for (int j = 0; j <= i; j++) {
            RowLoops.add(w, RowLoops.dot(whitening[j], y, 0, j + 1) * (j == i ? 0.5 : 1), whitening[j], 0, j + 1);
        }
        for (int j = 0, at = 0; j <= i; j++) {
            for (int k = 0; k <= j; k++) {
                result[terms[at++]] += w[j] * t[k] + t[j] * w[k];
            }
        }
    }

    /** Visits the variables breadth first. One that is adjacent to all of the latest long cover lengthens it. */
    private void cover() {
        int[] order = new int[graph.size()];
        int[] rank = new int[graph.size()];
        Arrays.fill(rank, 1, rank.length, Integer.MAX_VALUE);
        List<Integer> growing = new ArrayList<>();
        covers.add(new Cover(growing, 0));
        for (int head = 0, tail = 1, root = 0; head < order.length; head++) {
            if (head == tail) {
                // Under a prior, the known pairs need not connect all variables.
                while (rank[root] != Integer.MAX_VALUE) {
                    root++;
                }
                rank[root] = tail;
                order[tail++] = root;
                growing = new ArrayList<>();
                covers.add(new Cover(growing, 0));
            }
            int v = order[head];
            List<Integer> earlier = new ArrayList<>();
            for (int u : graph.neighbours(v)) {
                if (rank[u] == Integer.MAX_VALUE) {
                    rank[u] = tail;
                    order[tail++] = u;
                } else if (rank[u] < head) {
                    earlier.add(u);
                }
            }
            List<Integer> left = new ArrayList<>(earlier);
            if (joinsAll(v, growing)) {
                left.removeAll(growing);
                growing.add(v);
            }
            while (!left.isEmpty()) {
                List<Integer> clique = new ArrayList<>();
                grow(clique, left);
                grow(clique, earlier);
                left.removeAll(clique);
                covers.add(new Cover(clique, clique.size()));
                clique.add(v);
                if (clique.size() > growing.size() || !growing.contains(v)) {
                    growing = clique;
                }
            }
        }
    }

    private void grow(List<Integer> clique, List<Integer> candidates) {
        for (int u : candidates) {
            if (joinsAll(u, clique)) {
                clique.add(u);
            }
        }
    }

    private boolean joinsAll(int v, List<Integer> others) {
        for (int u : others) {
            if (graph.pairIndex(u, v) < 0) {
                return false;
            }
        }
        return true;
    }

    private int[] termsOf(List<Integer> members) {
        IntStream.Builder list = IntStream.builder();
        for (int i = 0; i < members.size(); i++) {
            for (int j = 0; j < i; j++) {
                list.add(graph.size() + graph.pairIndex(members.get(i), members.get(j)));
            }
            list.add(members.get(i));
        }
        return list.build().toArray();
    }
}
