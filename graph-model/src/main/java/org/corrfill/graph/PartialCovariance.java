package org.corrfill.graph;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The known entries of a covariance matrix, all of whose variances are known.
 *
 * <p>Scaling a variable does not change which completion has the largest determinant, so a covariance matrix is
 * completed through its correlations: {@code known.toCovariance(Completion.of(known.correlation()).toArray())}.
 *
 * <p>A correlation that lies beyond ±1 by at most 10⁻¹⁰ is floating-point noise, and is taken as a peg at ±1. A
 * variable with a variance of 0 is a constant: all its covariances are 0, and so are its correlations. Immutable and
 * thread-safe.
 */
public final class PartialCovariance implements Serializable {
    private static final long serialVersionUID = 1;

    /** How far the division by two standard deviations can carry a perfect correlation from 1. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);
    /** How far beyond 1 it can lie once its three numbers have been written with eleven significant digits. */
    private static final double NOISE = 1e-10;

    private final CorrelationGraph graph;
    private final double[] variances;
    private final double[] covariances;
    private final double[] deviations;

    private PartialCovariance(CorrelationGraph graph, double[] variances, double[] covariances) {
        if (variances.length != graph.size() || covariances.length != graph.pairCount()) {
            throw new IllegalArgumentException(graph + " does not fit " + variances.length + " variances and "
                    + covariances.length + " covariances.");
        }
        List<String> names = graph.variables();
        for (int i = 0; i < variances.length; i++) {
            if (!(variances[i] >= 0 && Double.isFinite(variances[i]))) {
                throw new InvalidEntryException(
                        names.get(i), names.get(i), variances[i], "is a variance and must be known and at least 0");
            }
        }
        for (int p = 0; p < covariances.length; p++) {
            int a = graph.first(p);
            int b = graph.second(p);
            if (!Double.isFinite(covariances[p])) {
                throw new InvalidEntryException(names.get(a), names.get(b), covariances[p], "is not finite");
            }
            if (covariances[p] != 0 && (variances[a] == 0 || variances[b] == 0)) {
                throw new InvalidEntryException(
                        names.get(a),
                        names.get(b),
                        covariances[p],
                        "must be 0, since " + names.get(variances[a] == 0 ? a : b) + " has a variance of 0");
            }
        }
        this.graph = graph;
        this.variances = variances;
        this.covariances = covariances;
        this.deviations = Arrays.stream(variances).map(Math::sqrt).toArray();
    }

    /**
     * {@return a pattern with these variances and covariances}
     *
     * @param graph the pattern
     * @param variances a variance for each variable, which may be 0
     * @param covariances a covariance for each pair, in the graph's order
     */
    public static PartialCovariance of(CorrelationGraph graph, double[] variances, double[] covariances) {
        return new PartialCovariance(graph, variances.clone(), covariances.clone());
    }

    /**
     * {@return the known entries of a covariance matrix}
     *
     * @param variables distinct names for the rows and columns
     * @param matrix a square with every variance on the diagonal, and NaN for each unknown
     */
    public static PartialCovariance of(List<String> variables, double[][] matrix) {
        Names names = Names.of(variables);
        PairList pairs = KnownEntries.offDiagonal(names, matrix);
        double[] variances = new double[matrix.length];
        Arrays.setAll(variances, i -> matrix[i][i]);
        return new PartialCovariance(pairs.graph(names), variances, pairs.values());
    }

    /** {@return the pattern of known pairs} */
    public CorrelationGraph graph() {
        return graph;
    }

    /** {@return a copy of the variances, in the variables' order} */
    public double[] variances() {
        return variances.clone();
    }

    /** {@return the known correlations, in the order of the graph's pairs, even where they lie beyond ±1} */
    public double[] scaledValues() {
        double[] values = new double[covariances.length];
        Arrays.setAll(values, this::scaled);
        return values;
    }

    /**
     * {@return the known correlations}
     *
     * @throws InvalidEntryException if a covariance exceeds the product of its two standard deviations by more than
     *     noise
     */
    public PartialCorrelation correlation() {
        double[] values = scaledValues();
        for (int p = 0; p < values.length; p++) {
            if (Math.abs(values[p]) > 1) {
                throw new InvalidEntryException(
                        graph.variables().get(graph.first(p)),
                        graph.variables().get(graph.second(p)),
                        covariances[p],
                        "is a correlation of " + values[p] + ", which is outside [-1, 1]");
            }
        }
        return PartialCorrelation.of(graph, values);
    }

    /**
     * {@return a new covariance matrix with these correlations} The variances keep their bits, and so does each known
     * covariance whose correlation is unchanged.
     *
     * @param correlation a full symmetric correlation matrix, in the variables' order
     */
    public double[][] toCovariance(double[][] correlation) {
        int n = variances.length;
        if (correlation.length != n || Arrays.stream(correlation).anyMatch(row -> row.length != n)) {
            throw new IllegalArgumentException("The correlation matrix must be " + n + " by " + n + ".");
        }
        double[][] result = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double scale = deviations[i] * deviations[j];
                result[i][j] = scale == 0 ? 0 : correlation[i][j] * scale;
            }
            result[i][i] = variances[i];
        }
        for (int p = 0; p < covariances.length; p++) {
            int i = graph.first(p);
            int j = graph.second(p);
            if (correlation[i][j] == scaled(p)) {
                result[i][j] = covariances[p];
                result[j][i] = covariances[p];
            }
        }
        return result;
    }

    private double scaled(int pair) {
        if (covariances[pair] == 0) {
            return covariances[pair];
        }
        double value = covariances[pair] / (deviations[graph.first(pair)] * deviations[graph.second(pair)]);
        return Math.abs(value) >= 1 - ROUNDING && Math.abs(value) <= 1 + NOISE ? Math.signum(value) : value;
    }

    private Object writeReplace() {
        return new Form(graph, variances, covariances);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("This class is stored through its Form.");
    }

    /** The serial form. Its components keep their names in every release. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Form(CorrelationGraph graph, double[] variances, double[] covariances) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            try {
                return of(graph, variances, covariances);
            } catch (RuntimeException e) {
                throw new InvalidObjectException("This set of covariances is damaged: " + e.getMessage());
            }
        }
    }
}
