package org.corrfill.formats.layout.rows;

import org.corrfill.completion.Scenario.Operation;
import org.corrfill.formats.entries.EntryCollector;

/**
 * What a layout must know about a table's numbers in order to tell them from labels and statistics.
 *
 * @param isCorrelation whether they are correlations or covariances, beside which p-values and counts may stand. Any
 *     others may have a title such as weight.
 * @param isChange whether they may be shifts or scales
 * @param largest a row or column with a larger number is no variable, if the diagonal does not give the scale
 * @param absent the number that stands for no pair in a table of zeros and ones, or NaN
 */
public record Quantity(boolean isCorrelation, boolean isChange, double largest, double absent) {
    public static final Quantity CORRELATION = new Quantity(true, false, EntryCollector.FAR, Double.NaN);
    /** The changes of a stress. */
    public static final Quantity CHANGE = new Quantity(true, true, EntryCollector.FAR, Double.NaN);
    /** Weights, and sensitivities too. */
    public static final Quantity WEIGHT = new Quantity(false, false, Double.POSITIVE_INFINITY, Double.NaN);
    /** The marks of a lock file. */
    public static final Quantity MARK = new Quantity(false, false, EntryCollector.FAR, 0);

    /** Whether a list's column with this title holds such numbers. */
    public boolean hasTitle(String title) {
        return Title.VALUE.matches(title)
                || (!isCorrelation && Title.WEIGHT.matches(title))
                || operation(title) != Operation.VALUE;
    }

    /** What the numbers under a title do to their entries. */
    public Operation operation(String title) {
        if (isChange && Title.SHIFT.matches(title)) {
            return Operation.SHIFT;
        }
        return isChange && Title.SCALE.matches(title) ? Operation.SCALE : Operation.VALUE;
    }
}
