package org.corrfill.formats.entries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.FormulaGuard;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.PlainDecimal;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Tag;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** What has been read so far. Only the cells that a later message may quote are kept as text. */
public final class EntryCollector {
    /** How far a correlation may be from its mirror image, or a diagonal from 1, with room for binary rounding. */
    public static final double ROUNDING = 1.000001e-6;

    /** Beyond this, a value is no estimate of a correlation but a mistake, and no repair is advised. */
    public static final double FAR = 1.1;

    /** What a table's numbers are. */
    private enum Content {
        VALUES,
        MARKS,
        WEIGHTS,
        SENSITIVITIES
    }

    private final NumberReader numbers;
    private final Content content;
    private final ReadSettings settings;
    private final Mirrors mirrors = new Mirrors();

    private final Map<String, Integer> indices = new HashMap<>();
    private final Map<String, String> fullNames = new HashMap<>();
    private final List<String> variables = new ArrayList<>();
    private final List<String> likenesses = new ArrayList<>();
    private final BitSet apart = new BitSet();
    private final List<Cell> diagonal = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private boolean skipped;
    private final List<Cell> quotes = new ArrayList<>();
    private int[] first = new int[16];
    private int[] second = new int[16];
    private double[] values = new double[16];
    private int pairCount;
    private double[] variances = new double[16];
    private long[] lines = new long[16];
    private long line;
    private double decimals;
    private long rounded;
    private long ignored;
    private List<Remedy> diagonalAdvice = List.of();
    private boolean labelled = true;
    private @Nullable Cell firstBeyondOne;
    private @Nullable DateSystem dateSystem;

    private EntryCollector(ReadSettings settings, Content content) {
        this.settings = settings;
        this.numbers = new NumberReader(settings.decimal(), settings.furtherUnknowns());
        this.content = content;
    }

    /** For correlations or covariances. */
    public static EntryCollector ofValues(ReadSettings settings) {
        return new EntryCollector(settings, Content.VALUES);
    }

    /** For a table that marks pairs with 1, as a lock file does. */
    public static EntryCollector ofMarks() {
        return new EntryCollector(ReadSettings.DEFAULTS, Content.MARKS);
    }

    /** For weights, which are at least 0 and have no diagonal. */
    public static EntryCollector ofWeights() {
        return new EntryCollector(ReadSettings.DEFAULTS, Content.WEIGHTS);
    }

    /** For sensitivities, which are read as weights are, but have signs. */
    public static EntryCollector ofSensitivities() {
        return new EntryCollector(ReadSettings.DEFAULTS, Content.SENSITIVITIES);
    }

    public boolean areSensitivities() {
        return content == Content.SENSITIVITIES;
    }

    public boolean areMarks() {
        return content == Content.MARKS;
    }

    public boolean areWeights() {
        return content == Content.WEIGHTS || areSensitivities();
    }

    /** Sets the line on which new variables are named, unless it is 0. */
    public void at(long number) {
        line = number == 0 ? line : number;
    }

    /** Says that the table is a workbook's, so that its dates can be found by their serial numbers too. */
    public void countDays(DateSystem system) {
        dateSystem = system;
    }

    /** The reader for all of this table's numbers, since together they settle the decimal mark. */
    public NumberReader numbers() {
        return numbers;
    }

    /** The variable's number, which is a new one if need be. */
    public int variable(String label) {
        String name = Tag.off(label);
        Integer known = indices.get(name);
        if (known != null) {
            return known;
        }
        int number = variables.size();
        if (number == Limits.VARIABLES) {
            throw Limits.passed(0, "The file has more than", Limits.VARIABLES + " variables");
        }
        if (number == variances.length) {
            variances = Arrays.copyOf(variances, 2 * number);
            lines = Arrays.copyOf(lines, 2 * number);
        }
        lines[number] = line;
        variances[number] = Double.NaN;
        indices.put(name, number);
        variables.add(name);
        likenesses.add(Lookalikes.likeness(name));
        diagonal.add(new Cell(0, name, name, ""));
        return number;
    }

    /** Says that a name is only a part of the file's own, so that a merge can tell EUR 5Y from USD 5Y. */
    public void nameInFull(String name, String full) {
        fullNames.put(FormulaGuard.unescape(Tag.off(name)), full);
    }

    /** Says that two variables differ, even if their names look alike, since they are a pair. */
    public void tellApart(int a, int b) {
        if (a != b && likenesses.get(a).equals(likenesses.get(b))) {
            apart.set(a);
            apart.set(b);
        }
    }

    /** Says the same of all variables so far, as a square does. */
    public void tellAllApart() {
        Map<String, Integer> seen = new HashMap<>();
        for (int v = 0; v < variables.size(); v++) {
            tellApart(seen.getOrDefault(likenesses.get(v), v), v);
            seen.put(likenesses.get(v), v);
        }
    }

    /** Notes that the variables' names are not the file's own. */
    public void noteUnlabelled() {
        labelled = false;
        note("The table has no labels, so its variables are named V1, V2 and so on.");
    }

    /** Whether {@link #quote} still keeps cells. */
    public boolean keepsQuotes() {
        return quotes.size() < Quotes.KEPT;
    }

    /** Keeps the cell of a pair for later messages, if it is among the first. */
    public void quote(Cell cell) {
        if (keepsQuotes()) {
            quotes.add(cell);
        }
    }

    public boolean isEmpty() {
        return variables.isEmpty();
    }

    public boolean has(String name) {
        return indices.containsKey(Tag.off(name));
    }

    /** Takes a known value on the diagonal. */
    public void diagonal(int variable, Cell cell, double value) {
        if (areWeights()) {
            return;
        }
        if (settings.ignoreDiagonal()) {
            ignored += value == 1 ? 0 : 1;
            variances[variable] = 1;
            return;
        }
        double earlier = variances[variable];
        if (Double.isNaN(earlier)) {
            variances[variable] = value;
            diagonal.set(variable, cell);
        } else if (value != earlier && !agree(variable, variable, value, earlier)) {
            throw disagreement(cell, earlier);
        }
    }

    /** Adds a sentence to the message about a diagonal that is not 1. */
    public void adviseOnDiagonal(List<Remedy> advice) {
        diagonalAdvice = advice;
    }

    /** Reads a plain decimal off the diagonal, and returns NaN for a blank. */
    public double offDiagonal(Cell cell) {
        double value = PlainDecimal.parse(cell);
        offDiagonal(cell, value);
        quote(cell);
        if (Math.abs(value) > 0) {
            decimals = Math.max(decimals, PlainDecimal.places(cell.text()));
        }
        return value;
    }

    public void offDiagonal(Cell cell, double value) {
        if (content == Content.WEIGHTS && value < 0) {
            throw cell.invalid(Code.OUT_OF_RANGE, "is a negative weight. Give one of at least 0, or a blank for 1.");
        }
        if (firstBeyondOne == null && NoisyPegs.isBeyondOne(value)) {
            firstBeyondOne = cell;
        }
    }

    public boolean isWithinOne() {
        return firstBeyondOne == null;
    }

    /** Whether two values of one pair differ by rounding only, on the scale of correlations. If so, it is noted. */
    public boolean agree(int a, int b, double value, double earlier) {
        boolean close = isRounding(value - earlier, variances[a], variances[b]);
        rounded += close ? 1 : 0;
        return close;
    }

    /**
     * Takes the mirror image of a pair's first value, where the two differ, and returns whether they are reconciled. If
     * they are not, the refusal is {@link #asymmetry}.
     */
    public boolean mirror(int a, int b, Supplier<Cell> cell, double value, double earlier) {
        if (settings.symmetrise() && canAverage(value, earlier)) {
            Cell written = cell.get();
            offDiagonal(written, value);
            mirrors.add(a, b, written, value, earlier);
            return true;
        }
        double scale = Math.sqrt(variances[a]) * Math.sqrt(variances[b]);
        return agree(a, b, value, earlier)
                || (content == Content.VALUES && mirrors.differInLastDigit(cell.get(), value, earlier, scale));
    }

    /** The refusal of a cell that differs from its mirror image. */
    public InvalidTableException asymmetry(int a, int b, Cell cell, double value, double earlier) {
        double scale = Math.sqrt(variances[a]) * Math.sqrt(variances[b]);
        // What is far beyond any correlation is a sign of another layout, and no estimate.
        boolean estimates = Math.max(Math.abs(value), Math.abs(earlier)) <= FAR * (scale > 0 ? scale : 1);
        InvalidTableException differs = disagreement(cell, earlier);
        return estimates && canAverage(value, earlier)
                ? differs.with(Remedy.use(Option.SYMMETRISE)
                        .when("If both estimate the same thing")
                        .aiming("for their mean"))
                : differs;
    }

    /** Whether a pair was added in the other direction than from this variable. */
    public boolean isMirrored(int pair, int from) {
        return first[pair] != from;
    }

    /** Brackets opposite a coefficient may hold its p-value. */
    private boolean canAverage(double value, double earlier) {
        return content == Content.VALUES && !(numbers.hasBrackets() && (value < 0) != (earlier < 0));
    }

    /** Whether a difference is that small, given two variances that may be NaN. */
    static boolean isRounding(double difference, double one, double other) {
        double scale = Math.sqrt(one) * Math.sqrt(other);
        return Math.abs(difference) <= ROUNDING * (scale > 0 ? scale : 1);
    }

    /** Makes room for exactly so many pairs, before the first is added. */
    public void reserve(int pairs) {
        first = new int[pairs];
        second = new int[pairs];
        values = new double[pairs];
    }

    /** Adds a pair that is not there yet, and returns its number. */
    public int addPair(int a, int b, double value) {
        if (pairCount == values.length) {
            first = Arrays.copyOf(first, 2 * pairCount);
            second = Arrays.copyOf(second, 2 * pairCount);
            values = Arrays.copyOf(values, 2 * pairCount);
        }
        first[pairCount] = a;
        second[pairCount] = b;
        values[pairCount] = value;
        return pairCount++;
    }

    public double value(int pair) {
        return values[pair];
    }

    /** Adds a note that ends in a count, unless that is 0. */
    public void note(String subject, long count) {
        if (count > 0) {
            notes.add(subject + ": " + count + ".");
        }
    }

    /** The same for things in the file that the entries leave out. */
    public void skip(String subject, long count) {
        skipped |= count > 0;
        note(subject, count);
    }

    /** Records that the file holds more than the entries. */
    public void skip() {
        skipped = true;
    }

    public boolean hasSkipped() {
        return skipped;
    }

    public void note(String sentence) {
        notes.add(sentence);
    }

    /**
     * Makes the last checks and hands over the entries. Nothing may be added afterwards. Values come under the first
     * spelling of each variable, whereas marks and weights wait for the spellings of the table that they belong to.
     */
    public KnownEntries finish() {
        numbers.requireCertain();
        note("Pairs whose two values differ by rounding only, of which one is kept", rounded);
        notes.addAll(mirrors.notes());
        note("Cells that are taken as unknown, as asked", numbers.furtherUnknowns());
        skip("Diagonal entries that are taken as 1, as asked", ignored);
        double[] given = Arrays.copyOf(variances, variables.size());
        boolean correlations = Arrays.stream(given).noneMatch(value -> Math.abs(value - 1) > ROUNDING);
        if (correlations) {
            note(
                    "Diagonal entries that differ from 1 by rounding only",
                    Arrays.stream(given).filter(value -> value < 1 || value > 1).count());
        }
        if (pairCount < values.length) {
            first = Arrays.copyOf(first, pairCount);
            second = Arrays.copyOf(second, pairCount);
            values = Arrays.copyOf(values, pairCount);
        }
        CorrelationGraph graph = CorrelationGraph.of(variables, first, second);
        BitSet averaged = mirrors.average(graph, values, variances);
        if (!averaged.isEmpty()) {
            // A message must show the mean, not one of its two cells.
            quotes.removeIf(cell -> averaged.get(graph.pairIndex(cell.row(), cell.column())));
        }
        double[] scales = correlations ? Arrays.stream(given).map(value -> 1).toArray() : given;
        NoisyPegs.note(graph, values, scales).ifPresent(notes::add);
        double places = Math.max(decimals, numbers.decimals());
        Lookalikes lookalikes =
                Lookalikes.of(apart.stream().mapToObj(variables::get).toList());
        Spellings dated = datedSpellings(lookalikes);
        KnownEntries entries = new KnownEntries(
                graph,
                Arrays.copyOf(lines, variables.size()),
                values,
                places == 0 ? 0 : Math.pow(10, -places) / 2,
                new Diagonal(List.copyOf(diagonal), given, diagonalAdvice, new Disagreements()),
                firstBeyondOne,
                new Quotes(quotes),
                labelled,
                fullNames,
                lookalikes,
                dated,
                notes);
        boolean twins = Spellings.hasTwins(variables, lookalikes, this::has)
                || (dated != null && dated.variables().size() < variables.size());
        return content == Content.VALUES && twins ? Merger.fold(entries) : entries;
    }

    /** Null unless some names are a workbook's dates. */
    private @Nullable Spellings datedSpellings(Lookalikes lookalikes) {
        Map<String, DateSystem> dates = new HashMap<>();
        for (String name : variables) {
            if (dateSystem != null && DateSystem.isIso(name)) {
                dates.put(name, dateSystem);
            }
        }
        return dates.isEmpty() ? null : new Spellings(List.of(""), List.of(variables), dates, lookalikes);
    }

    /** The refusal of a cell that repeats a pair with another value. */
    public static InvalidTableException disagreement(Cell cell, double earlier) {

        return cell.invalid(
                Code.DISAGREEMENT,
                "differs from the " + Digits.of(earlier)
                        + " given earlier for that pair. Make them equal, or leave one blank.");
    }
}
