package org.corrfill.completion;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.DenseCholesky;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.rounding.Grid;
import org.corrfill.completion.rounding.Rounded;
import org.corrfill.completion.rounding.RoundedCompletion;
import org.corrfill.completion.solve.Bumps;
import org.corrfill.completion.solve.Solved;
import org.corrfill.completion.stored.StoredCompletion;
import org.corrfill.completion.views.Completer;
import org.corrfill.completion.views.Prior;
import org.corrfill.completion.views.Problem;
import org.corrfill.completion.views.Risks;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.jspecify.annotations.Nullable;

/**
 * The valid correlation matrix with the largest determinant among those that have the known entries.
 *
 * <pre>{@code
 * Completion full = Completion.of(known);
 * double rho = full.get("USD", "EURUSD vol");
 * }</pre>
 *
 * <p>Known entries come back bit for bit, the diagonal is exactly 1, and the matrix is exactly symmetric. No entry
 * depends on the run or on the number of threads. Memory follows the cliques, not the square of the variables.
 * Immutable and thread-safe.
 */
public final class Completion implements Serializable {
    private static final long serialVersionUID = 1;

    /** How a completion was found. */
    public enum Method {
        /** The pattern is chordal, so W = B C⁻¹ D gave every entry. */
        CLOSED_FORM,
        /** Some pieces of the pattern are not chordal, or views tie them together, so it was iterated. */
        ITERATIVE
    }

    /** What decided an entry. */
    public enum Origin {
        /** It was given, or repaired from a given one. The diagonal counts as known. */
        KNOWN,
        /** It was unknown, and follows from the others. */
        COMPLETED,
        /** It was unknown, and follows from the others and from a prior that has both of its variables. */
        PRIOR,
        /** It was unknown or has been repaired, and lies at one of its bounds. */
        BOUND
    }

    /** Before any rounding. */
    private final transient Solution solution;

    private final transient SparseCholesky factor;
    /** Null unless the entries were rounded. */
    private final transient @Nullable Grid grid;

    private final transient Problem problem;

    /** The known values before a repair, if there was one. */
    private final transient double @Nullable [] given;

    Completion(Solved solved) {
        this(
                solved.problem().withValues(new double[0]),
                solved.solution(),
                solved.rounded(),
                solved.problem().repairs() ? solved.problem().values() : null);
    }

    private Completion(Problem problem, Solution solution, @Nullable Rounded rounded, double @Nullable [] given) {
        this.problem = problem;
        this.given = given;
        this.solution = solution;
        factor = rounded == null ? solution.factor() : rounded.matrix();
        grid = rounded == null ? null : rounded.grid();
    }

    /**
     * {@return the completion of these entries}
     *
     * @param known the known entries
     * @throws ConflictException if no valid matrix has them
     * @throws ConvergenceException if the pattern is not chordal and the iteration fails
     */
    public static Completion of(PartialCorrelation known) {
        return of(known, SolverOptions.defaults());
    }

    /**
     * {@return the completion of these entries}
     *
     * @param known the known entries
     * @param options how to iterate on the pieces that are not chordal
     */
    public static Completion of(PartialCorrelation known, SolverOptions options) {
        return CompletionPlan.of(known.graph()).complete(known.values(), options);
    }

    /**
     * {@return the completion of these entries that is nearest to a prior, and lies within bounds}
     *
     * @param known the known entries
     * @param views the prior and the bounds
     * @throws ConflictException if no valid matrix has these entries and meets the bounds
     */
    public static Completion of(PartialCorrelation known, Views views) {
        return of(known, views, SolverOptions.defaults());
    }

    /**
     * {@return the completion of these entries, as by {@link #of(PartialCorrelation, Views)}}
     *
     * @param known the known entries
     * @param views the prior and the bounds
     * @param options how to iterate
     */
    public static Completion of(PartialCorrelation known, Views views, SolverOptions options) {
        return CompletionPlan.of(known.graph()).withViews(views).complete(known.values(), options);
    }

    /**
     * {@return what decided the entry of two variables}
     *
     * @param a one variable's name
     * @param b the other's
     * @throws IllegalArgumentException if there is no such variable
     */
    public Origin origin(String a, String b) {
        return origin(problem.graph().indexOf(a), problem.graph().indexOf(b));
    }

    /**
     * {@return what decided the entry of two variables}
     *
     * @param a one variable's place in {@link #variables()}
     * @param b the other's
     */
    public Origin origin(int a, int b) {
        int pair = problem.graph().pairIndex(a, b);
        Box bounds = problem.bounds();
        if (bounds != null && bounds.graph().pairIndex(a, b) >= 0) {
            double value = solution.factor().get(a, b);
            if (problem.isAtBound(a, b, value) && (pair < 0 || (given != null && given[pair] != value))) {
                return Origin.BOUND;
            }
        }
        return pair >= 0 || a == b ? Origin.KNOWN : problem.isInPrior(a, b) ? Origin.PRIOR : Origin.COMPLETED;
    }

    /** {@return the entries that were completed} */
    public PartialCorrelation known() {
        return PartialCorrelation.of(problem.graph(), values());
    }

    /**
     * {@return the entries whose plain completion is this matrix} They are the known ones, and then
     * those that a prior or a bound decided. Damping, or a floor that is reached, decides all.
     */
    public PartialCorrelation decided() {
        Box bounds = problem.bounds();
        boolean all = isAtFloor() || damping() > 0;
        if (!all && bounds == null && !problem.hasPrior()) {
            return known();
        }
        PartialCorrelation.Builder entries = known().toBuilder();
        List<String> names = variables();
        double[][] matrix = toArray();
        for (int i = 0; i < matrix.length; i++) {
            for (int j = i + 1; j < matrix.length; j++) {
                if (all || origin(i, j) != Origin.COMPLETED) {
                    entries.set(names.get(i), names.get(j), matrix[i][j]);
                }
            }
        }
        return entries.build();
    }

    /** {@return the variables' names, in the order of rows and columns} */
    public List<String> variables() {
        return problem.graph().variables();
    }

    /**
     * {@return the correlation of two variables} The time follows the path between them in the clique tree, so use
     * {@link #toArray()} to read most of a matrix.
     *
     * @param a one variable's name
     * @param b the other's
     * @throws IllegalArgumentException if there is no such variable
     */
    public double get(String a, String b) {
        return get(problem.graph().indexOf(a), problem.graph().indexOf(b));
    }

    /**
     * {@return the correlation of two variables}
     *
     * @param a one variable's place in {@link #variables()}
     * @param b the other's
     */
    public double get(int a, int b) {
        int n = factor.layout().size();
        return factor.get(Objects.checkIndex(a, n), Objects.checkIndex(b, n));
    }

    /**
     * {@return the whole matrix as a new array, in the variables' order}
     *
     * @throws MatrixTooLargeException if it does not fit the heap
     */
    public double[][] toArray() {
        return Heap.guard(variables().size(), factor::toArray);
    }

    /**
     * {@return the matrix of some variables, without forming the whole}
     *
     * @param variables the names of its rows and columns
     */
    public double[][] toArray(List<String> variables) {
        int[] numbers = variables.stream().mapToInt(problem.graph()::indexOf).toArray();
        return Heap.guard(numbers.length, () -> factor.among(numbers));
    }

    /**
     * {@return the whole matrix as a new array of covariances} It is that of {@link PartialCovariance#toCovariance},
     * and if this completion was rounded for these covariances, its entries have exactly those decimals.
     *
     * @param known the covariances whose correlations were completed
     * @throws IllegalArgumentException if they have other variables
     * @throws MatrixTooLargeException if it does not fit the heap
     */
    public double[][] toCovariance(PartialCovariance known) {
        requireVariablesOf(known);
        return Heap.guard(variables().size(), () -> {
            double[][] matrix = known.toCovariance(factor.toArray());
            return grid == null ? matrix : grid.settled(matrix, known, factor);
        });
    }

    /**
     * {@return this completion with its completed entries rounded, so that it is valid as written} Known entries keep
     * their bits, bounds and a floor still hold, and a definite matrix stays definite. Every other entry moves by less
     * than a unit in the last place. If that leaves no valid matrix, the n variables are completed again above a floor
     * that is just high enough, which moves an entry by up to 4√n further units. The result is dense and takes cubic
     * time. Its entries, eigenvalue, determinant, draws and inverse are those of the rounded matrix; its residual and
     * derivatives are those of this completion.
     *
     * @param digits the number of decimals, from 0 to 20
     * @throws RoundingException if no such rounding is found; {@link Repair#withDigits} can make room for one
     * @throws MatrixTooLargeException if the matrix does not fit the heap
     */
    public Completion rounded(int digits) {
        return rounded(Grid.ofCorrelations(digits, variables().size()));
    }

    /**
     * {@return this completion rounded as by {@link #rounded(int)}, where the decimals are those of the covariances}
     * Read them with {@link #toCovariance}.
     *
     * @param digits the number of decimals, from 0 to 20
     * @param known the covariances whose correlations were completed
     */
    public Completion rounded(int digits, PartialCovariance known) {
        requireVariablesOf(known);
        return rounded(Grid.ofCovariances(digits, known.variances()));
    }

    /**
     * {@return what turns independent normals into ones with these correlations} Keep it for all draws. It uses the
     * sparse factor, in which normal i is the part of variable i that is its own. That factor follows the pattern, so
     * compare draws of different patterns through {@link #symmetricSampler()}.
     */
    public Sampler sampler() {
        return new Sampler(factor);
    }

    /**
     * {@return a sampler whose draws depend on the matrix alone} It multiplies by the symmetric square root, so a small
     * bump moves the draws little, whichever pairs are known, in whatever order the variables come, and even if the
     * matrix is singular. It takes cubic time to make, and n² multiplications for a draw.
     *
     * @throws MatrixTooLargeException if it does not fit the heap
     */
    public Sampler symmetricSampler() {
        return Heap.guard(
                variables().size(),
                () -> Sampler.ofProduct(DenseCholesky.ofSquareRoot(factor.toArray(), Validity.ENTRY_ERROR)));
    }

    /**
     * {@return the lower triangular L with L L' equal to the matrix, as a new square array in the variables' order} In
     * a singular matrix, a variable that earlier ones determine has a column of zeros, or nearly so. It takes cubic
     * time, whereas {@link #sampler()} needs no dense factor.
     *
     * @throws MatrixTooLargeException if it does not fit the heap
     */
    public double[][] choleskyFactor() {
        return Heap.guard(variables().size(), () -> DenseCholesky.inPlace(factor.toArray(), Validity.ENTRY_ERROR));
    }

    /**
     * {@return the inverse, which is sparse unless this completion was rounded or damped, or is at its floor}
     *
     * @throws IllegalStateException if this completion is singular
     */
    public PrecisionMatrix precision() {
        if (isSingular()) {
            throw new IllegalStateException(
                    "A singular completion has no inverse. Leave out the variables that others determine.");
        }
        return new PrecisionMatrix(support(), factor);
    }

    /**
     * {@return the derivatives of a price with respect to the given correlations, in the order of the graph's pairs}
     * Each is what a bump would give that is repaired and completed again. It is NaN for a pair that cannot move both
     * ways, such as a peg. A repair or a singular matrix takes cubic time, and a repair may be run again many
     * times.
     *
     * @param derivatives the price's derivatives with respect to the entries of the whole matrix. That for the pair
     *     (i,j) is {@code derivatives[i][j] + derivatives[j][i]}, so either fill one triangle or put half in each. The
     *     diagonal is ignored.
     */
    public double[] adjoint(double[][] derivatives) {
        requireSquare(derivatives);
        return Heap.guard(
                variables().size(),
                () -> risks(derivatives, false, Control.defaults()).held());
    }

    /** {@return the entropy in nats of the normal distribution with these correlations: (n log 2πe + log det) / 2} */
    public double entropy() {
        return (variables().size() * Math.log(2 * Math.PI * Math.E) + logDeterminant()) / 2;
    }

    /** {@return the natural logarithm of the determinant, which is negative infinity for a singular matrix} */
    public double logDeterminant() {
        return factor.logDeterminant();
    }

    /**
     * {@return whether some variables determine another, as with a pegged currency} An eigenvalue of a clique of k
     * variables counts as 0 when it is within k × 10⁻¹² of it.
     */
    public boolean isSingular() {
        return factor.isSingular();
    }

    /**
     * {@return the smallest eigenvalue, which is 0 for a singular matrix} It needs no dense matrix. Where hundreds of
     * eigenvalues crowd at the bottom, it can be too high in the fifth digit.
     */
    public double smallestEigenvalue() {
        return factor.smallestEigenvalue();
    }

    /**
     * {@return whether the floor has decided some entries, which would take the smallest eigenvalue lower without it}
     */
    public boolean isAtFloor() {
        Solution.Dual dual = solution.dual();
        return dual != null
                && (dual.damping() == 0
                        || solution.factor().smallestEigenvalue() < dual.floor() + Completer.DEFAULT_FLOOR);
    }

    /** {@return the {@linkplain Views#withDamping damping} of the prior, which is 0 without one} */
    public double damping() {
        return problem.damping();
    }

    /** {@return how this compares with its prior or the base of its stress, or nothing if there is neither} */
    public Optional<PriorFit> priorFit() {
        return Optional.ofNullable(problem.prior()).map(prior -> new PriorFit(prior, this));
    }

    /** {@return how this completion was found} */
    public Method method() {
        return solution.plan().isClosedForm() && solution.dual() == null ? Method.CLOSED_FORM : Method.ITERATIVE;
    }

    /** {@return the most iterations that any piece took, which is 0 for the closed form} */
    public int iterations() {
        return solution.iterations();
    }

    /**
     * {@return how far iteration stopped from the optimum; 0 for the closed form} Without views, it is the largest
     * partial correlation at an unknown entry.
     */
    public double residual() {
        return solution.residual();
    }

    @Override
    public String toString() {
        return "Completion[" + variables().size() + " variables, log det " + logDeterminant() + "]";
    }

    CorrelationGraph graph() {
        return problem.graph();
    }

    /** The known entries and the bounds. */
    Box box() {
        return problem.box(values());
    }

    Solution solution() {
        return solution;
    }

    Problem problem() {
        return problem;
    }

    Risks.Both risks(double[][] price, boolean withPrior, Control control) {
        Risks.Both both = new Risks(problem, solution, given, control).ofInputs(price, withPrior);
        if (given != null && grid == null) {
            Bumps.correct(problem.withValues(given), solution, price, both.held(), control);
        }
        return both;
    }

    void requireSquare(double[][] derivatives) {
        int n = variables().size();
        boolean square = derivatives.length == n;
        for (double[] row : derivatives) {
            square &= row.length == n;
        }
        if (!square) {
            throw new IllegalArgumentException("The derivatives must be a square of " + n + " by " + n + ".");
        }
    }

    /** The known pairs' values. */
    double[] values() {
        return grid == null ? solution.values() : factor.layout().gather(problem.graph(), factor.entries());
    }

    private Completion rounded(Grid points) {
        Rounded rounded = Heap.guard(
                variables().size(),
                () -> new RoundedCompletion(problem, factor, values(), Control.defaults())
                        .to(points)
                        .rounded());
        return new Completion(problem, solution, rounded, given);
    }

    Prior.Matrix asPrior() {
        return new Prior.Matrix(factor, support(), 0, List.of(), false);
    }

    /** The pairs at which the inverse can be other than 0. */
    private CorrelationGraph support() {
        return factor == solution.factor() ? solution.support() : Subgraph.clique(variables());
    }

    private void requireVariablesOf(PartialCovariance known) {
        if (!known.graph().variables().equals(variables())) {
            throw new IllegalArgumentException("The covariances must have this completion's variables, in its order.");
        }
    }

    private Object writeReplace() {
        return new Form(new StoredCompletion(problem, solution, grid == null ? null : new Rounded(factor, grid), given)
                .toParts());
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("This class is stored through its Form.");
    }

    /** The serial form: see {@link StoredCompletion}. */
    private record Form(Map<String, Serializable> parts) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            StoredCompletion stored = StoredCompletion.of(parts);
            return new Completion(stored.problem(), stored.solution(), stored.rounded(), stored.given());
        }
    }
}
