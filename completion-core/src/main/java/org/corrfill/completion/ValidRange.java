package org.corrfill.completion;

import java.io.Serializable;
import org.corrfill.completion.boundary.Interval;
import org.corrfill.completion.boundary.RangeSearch;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/**
 * The values that one correlation can take in a valid matrix, given all the other known entries and leaving the other
 * unknown ones free. For example, r₁₂ = 0.6 and r₁₃ = 0.8 leave r₂₃ between 0 and 0.96.
 *
 * @param lower the least value
 * @param upper the greatest
 */
public record ValidRange(double lower, double upper) implements Serializable {
    /**
     * {@return the range of a pair} If the pair is known, its own value is ignored, even one that conflicts. The ends
     * are exact where a closed form exists, and otherwise within 10⁻⁶.
     *
     * @param known the known entries
     * @param a one variable's name
     * @param b the other's
     * @throws ConflictException if the other entries conflict among themselves
     * @throws ConvergenceException if iteration is needed and fails
     */
    public static ValidRange of(PartialCorrelation known, String a, String b) {
        CorrelationGraph graph = known.graph();
        Interval range = RangeSearch.find(
                known,
                graph.indexOf(a),
                graph.indexOf(b),
                SolverOptions.defaults().control());
        return new ValidRange(range.lower(), range.upper());
    }

    /**
     * {@return the range of a pair within bounds, its own included} A prior rules out no value, and so has no effect.
     *
     * @param known the known entries
     * @param a one variable's name
     * @param b the other's
     * @param views the bounds
     * @throws ConflictException if the other entries conflict among themselves or with the bounds
     */
    public static ValidRange of(PartialCorrelation known, String a, String b, Views views) {
        return of(known, a, b, views, SolverOptions.defaults());
    }

    /**
     * {@return the range of a pair, as by {@link #of(PartialCorrelation, String, String, Views)}}
     *
     * @param known the known entries
     * @param a one variable's name
     * @param b the other's
     * @param views the bounds
     * @param options how to iterate
     */
    public static ValidRange of(PartialCorrelation known, String a, String b, Views views, SolverOptions options) {
        CorrelationGraph graph = known.graph();
        Interval range = views.terms()
                .bounding(PatternPlan.of(graph))
                .range(known, graph.indexOf(a), graph.indexOf(b), options.control());
        return new ValidRange(range.lower(), range.upper());
    }

    /**
     * {@return whether a value lies in this range, ends included}
     *
     * @param value a correlation
     */
    public boolean contains(double value) {
        return value >= lower && value <= upper;
    }
}
