package org.corrfill.formats.entries;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.function.Supplier;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * Judges a pair's second value where it differs from the first. Rounding is accepted, and the first value is kept. A
 * mirror image may also differ in its last digit, or by any amount if the mean is asked for.
 */
public final class SecondValues {
    private static final int LEAST_PLACES = 3;
    /** The most that a last digit may be worth as a correlation, since small covariances have many leading zeros. */
    private static final double LAST_DIGIT = 0.01;

    private final ReadSettings settings;
    private final TableVariables variables;
    private final NumberReader numbers;
    private final KeptCells cells;

    /** The mirror images that wait for the mean. */
    private final PairTable mirrors = new PairTable(1);

    private double widest;
    private String widestPair = "";
    private long rounded;
    private long lastDigits;
    private @Nullable InvalidTableException firstLastDigit;

    SecondValues(ReadSettings settings, TableVariables variables, NumberReader numbers, KeptCells cells) {
        this.settings = settings;
        this.variables = variables;
        this.numbers = numbers;
        this.cells = cells;
    }

    /** Whether a difference is rounding only, on the scale of correlations, given two variances that may be NaN. */
    static boolean isRounding(double difference, double one, double other) {
        return Math.abs(difference) <= EntryCollector.ROUNDING * unit(one, other);
    }

    /** The value of a correlation of 1. */
    private static double unit(double one, double other) {
        double scale = Math.sqrt(one) * Math.sqrt(other);
        return scale > 0 ? scale : 1;
    }

    /** Whether two values of one pair differ by rounding only. If so, it is counted. */
    boolean agree(int a, int b, double value, double earlier) {
        boolean close = isRounding(value - earlier, variables.variance(a), variables.variance(b));
        rounded += close ? 1 : 0;
        return close;
    }

    /** Takes a mirror image, and returns whether it is accepted. If it is not, the refusal is {@link #asymmetry}. */
    public boolean mirror(int a, int b, Supplier<Cell> cell, double value, double earlier) {
        if (settings.symmetrise() && canAverage(value, earlier)) {
            keepForMean(a, b, cell.get(), value, earlier);
            return true;
        }
        return agree(a, b, value, earlier) || differInLastDigit(a, b, cell.get(), value, earlier);
    }

    /** The refusal of a cell that differs from its mirror image. */
    public InvalidTableException asymmetry(int a, int b, Cell cell, double value, double earlier) {
        // What is far beyond any correlation is a sign of another layout, and no estimate.
        boolean estimates = Math.max(Math.abs(value), Math.abs(earlier))
                <= EntryCollector.FAR * unit(variables.variance(a), variables.variance(b));
        InvalidTableException differs = disagreement(cell, earlier);
        return estimates && canAverage(value, earlier)
                ? differs.with(Remedy.use(Option.SYMMETRISE)
                        .when("If both estimate the same thing")
                        .aiming("for their mean"))
                : differs;
    }

    /** The refusal of a cell that repeats a pair with another value. */
    static InvalidTableException disagreement(Cell cell, double earlier) {
        return cell.invalid(
                Code.DISAGREEMENT,
                "differs from the " + Digits.of(earlier)
                        + " given earlier for that pair. Make them equal, or leave one blank.");
    }

    /** Refuses a difference in the last digit, for numbers that have no scale on which it would be small. */
    public void requireSameDigits() {
        if (firstLastDigit != null) {
            throw firstLastDigit;
        }
    }

    /** Brackets opposite a coefficient may hold its p-value. */
    private boolean canAverage(double value, double earlier) {
        return !(numbers.hasBrackets() && (value < 0) != (earlier < 0));
    }

    /** Whether two values differ by one unit in the last of three or more decimals. If so, it is counted. */
    private boolean differInLastDigit(int a, int b, Cell cell, double value, double earlier) {
        double scale = Math.sqrt(variables.variance(a)) * Math.sqrt(variables.variance(b));
        BigDecimal gap = decimal(value).subtract(decimal(earlier)).abs();
        // A number without its trailing zeros has as many places as the other.
        double places = Math.max(gap.scale(), NumberReader.places(cell.text()));
        boolean close = places >= LEAST_PLACES
                && places == gap.scale()
                && gap.compareTo(gap.ulp()) == 0
                && !(scale > 0 && gap.doubleValue() > LAST_DIGIT * scale);
        if (close && lastDigits++ == 0) {
            firstLastDigit = disagreement(cell, earlier);
        }
        return close;
    }

    private void keepForMean(int a, int b, Cell cell, double value, double earlier) {
        cells.watch(cell, value);
        mirrors.add(a, b, value);
        if (Math.abs(value - earlier) > widest) {
            widest = Math.abs(value - earlier);
            widestPair = cell.described() + " and its mirror image, " + Digits.of(earlier);
        }
    }

    /** Puts the means in place of the first values. */
    void average(CorrelationGraph graph, double[] values) {
        BitSet averaged = new BitSet();
        for (int at = 0; at < mirrors.size(); at++) {
            int pair = graph.pairIndex(mirrors.first(at), mirrors.second(at));
            double mirror = mirrors.get(at, 0);
            if (averaged.get(pair)) {
                throw new InvalidTableException(
                        Code.DISAGREEMENT,
                        name(graph, at) + " has more than two values. Give each pair at most once in each direction.");
            }
            double unit = unit(variables.variance(mirrors.first(at)), variables.variance(mirrors.second(at)));
            if (Math.max(Math.abs(values[pair]), Math.abs(mirror)) > EntryCollector.FAR * unit
                    && Math.abs(values[pair] - mirror) > unit / 2) {
                throw new InvalidTableException(
                        Code.DISAGREEMENT,
                        name(graph, at) + " is given as " + Digits.of(values[pair]) + " and as "
                                + Digits.of(mirror)
                                + ", which cannot estimate the same thing, so their mean would be wrong."
                                + " Correct one of them.");
            }
            averaged.set(pair);
            // In decimal, so that 0.1 and 0.2 give 0.15.
            values[pair] = decimal(values[pair])
                    .add(decimal(mirror))
                    .multiply(BigDecimal.valueOf(5, 1))
                    .doubleValue();
        }
        if (!averaged.isEmpty()) {
            // A message must show the mean, not one of its two cells.
            cells.cells().removeIf(cell -> averaged.get(graph.pairIndex(cell.row(), cell.column())));
        }
    }

    void note(Notes notes) {
        notes.add("Pairs whose two values differ by rounding only, of which one is kept", rounded);
        notes.add("Pairs whose two values differ by one in the last digit, of which one is kept", lastDigits);
        if (mirrors.size() > 0) {
            notes.add("Pairs that take the mean of two values: " + mirrors.size() + ". Furthest apart are " + widestPair
                    + ".");
        }
    }

    private String name(CorrelationGraph graph, int at) {
        return "(" + Cell.shown(graph.variables().get(mirrors.first(at))) + ","
                + Cell.shown(graph.variables().get(mirrors.second(at))) + ")";
    }

    private static BigDecimal decimal(double value) {
        return new BigDecimal(Digits.of(value));
    }
}
