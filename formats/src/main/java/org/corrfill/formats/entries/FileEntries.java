package org.corrfill.formats.entries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.Tag;
import org.corrfill.formats.cells.Unknowns;
import org.corrfill.formats.entries.SpellingIndex.Match;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCovariance;
import org.jspecify.annotations.Nullable;

/** All that a file says, with the checks that depend on whether it is taken as correlations. Immutable. */
public final class FileEntries {
    private static final Remedy REPAIR = Remedy.use(Option.REPAIR).when("To move it into range");

    private final CorrelationGraph graph;
    private final long[] lines;
    private final double[] values;
    private final double rounding;
    private final Diagonal diagonal;
    private final @Nullable Cell firstBeyondOne;
    private final PairSources sources;
    private final boolean labelled;
    private final Map<String, String> fullNames;
    private final Lookalikes lookalikes;
    private final List<String> notes;
    /** Made when a name is first sought that the graph lacks. */
    private volatile @Nullable SpellingIndex spellings;

    FileEntries(
            CorrelationGraph graph,
            long[] lines,
            double[] values,
            double rounding,
            Diagonal diagonal,
            @Nullable Cell firstBeyondOne,
            PairSources sources,
            boolean labelled,
            Map<String, String> fullNames,
            Lookalikes lookalikes,
            @Nullable SpellingIndex spellings,
            List<String> notes) {
        this.graph = graph;
        this.lines = lines;
        this.values = values;
        this.rounding = rounding;
        this.diagonal = diagonal;
        this.firstBeyondOne = firstBeyondOne;
        this.sources = sources;
        this.labelled = labelled;
        this.fullNames = fullNames;
        this.lookalikes = lookalikes;
        this.spellings = spellings;
        this.notes = List.copyOf(notes);
    }

    FileEntries withNotes(List<String> others) {
        return with(lookalikes, others);
    }

    private FileEntries with(Lookalikes shown, List<String> others) {
        return new FileEntries(
                graph,
                lines,
                values,
                rounding,
                diagonal,
                firstBeyondOne,
                sources,
                labelled,
                fullNames,
                shown,
                spellings,
                others);
    }

    /** The variable of a name in any spelling, if there is exactly one. */
    public Optional<Match> find(String label) {
        String name = Tag.off(label);
        if (graph.contains(name)) {
            return Optional.of(new Match(graph.indexOf(name), 1));
        }
        SpellingIndex known = spellings;
        if (known == null) {
            known = new SpellingIndex(List.of(""), List.of(graph.variables()), Map.of(), lookalikes);
            spellings = known;
        }
        // A matrix that keeps two spellings apart has more variables than its spellings do.
        List<String> firsts = known.variables();
        return known.find(name).map(match -> new Match(graph.indexOf(firsts.get(match.variable())), match.sign()));
    }

    /** A pair as it was written. Far down a large file, its line and the form of its number are lost. */
    public Cell written(int pair) {
        return sources.cells().stream()
                .filter(cell -> find(cell.row())
                        .flatMap(a -> find(cell.column()).map(b -> graph.pairIndex(a.variable(), b.variable()) == pair))
                        .orElse(false))
                .findFirst()
                .orElseGet(() -> cell(pair));
    }

    /** The first pair whose value passes the test, as it was written. */
    public Optional<Cell> firstPair(DoublePredicate test) {
        return IntStream.range(0, values.length)
                .filter(pair -> test.test(values[pair]))
                .mapToObj(this::written)
                .findFirst();
    }

    /** The first entry on the diagonal that passes the test, which sees NaN where there is none. */
    public Optional<Cell> firstOnDiagonal(DoublePredicate test) {
        double[] given = diagonal();
        return IntStream.range(0, given.length)
                .filter(variable -> test.test(given[variable]))
                .mapToObj(diagonal::cell)
                .findFirst();
    }

    /** Whether two of the names are spellings of one variable. */
    boolean hasTwins() {
        SpellingIndex known = spellings;
        return SpellingIndex.hasTwins(graph.variables(), lookalikes, graph::contains)
                || (known != null && known.variables().size() < graph.size());
    }

    /** The names that are a workbook's dates. */
    Map<String, DateSystem> dates() {
        SpellingIndex known = spellings;
        return known == null ? Map.of() : known.dates();
    }

    Lookalikes lookalikes() {
        return lookalikes;
    }

    PairSources sources() {
        return sources;
    }

    boolean isLabelled() {
        return labelled;
    }

    /** Both parts of each name of which the variable has only one. */
    Map<String, String> fullNames() {
        return fullNames;
    }

    /** Refuses two names that could be one variable, unless a square or a pair has both. */
    public void requireSettledNames() {
        lookalikes.requireSettled(
                graph.variables(), v -> where(v, ""), "rename one, or list them as a pair, whose value may be blank.");
    }

    /** These entries, once each name is known to be a variable of the input, with the same two parts, or unlike all. */
    public FileEntries beside(FileEntries input) {
        for (String name : graph.variables()) {
            String own = fullNames.get(name);
            String other = input.fullNames.get(name);
            if (own != null && other != null && !own.equals(other)) {
                throw fusion(name, Cell.quoted(other) + " in the input and " + Cell.quoted(own) + " in this file");
            }
        }
        List<String> names = new ArrayList<>(input.graph.variables());
        int n = names.size();
        int[] further = IntStream.range(0, graph.size())
                .filter(v -> input.find(graph.variables().get(v)).isEmpty())
                .toArray();
        Arrays.stream(further).mapToObj(graph.variables()::get).forEach(names::add);
        Lookalikes both = lookalikes.and(input.lookalikes);
        both.requireSettled(
                names, v -> v < n ? input.where(v, "the input") : where(further[v - n], "this file"), "rename one.");
        return with(both, notes);
    }

    /** As in " on line 2 of desk.csv". A merged table knows the file's name. */
    private String where(int variable, String otherwise) {
        String file = diagonalCell(variable).file();
        return Cell.place(lines[variable], file.isEmpty() ? otherwise : file);
    }

    static InvalidTableException fusion(String name, String both) {
        return new InvalidTableException(
                Code.NAME,
                both + " would be one variable, " + Cell.quoted(name)
                        + ". Write each name in one cell, with both parts if the two differ.");
    }

    Cell diagonalCell(int variable) {
        return diagonal.cell(variable);
    }

    List<Remedy> diagonalAdvice() {
        return diagonal.advice();
    }

    Optional<Cell> firstBeyondOne() {
        return Optional.ofNullable(firstBeyondOne);
    }

    public CorrelationGraph graph() {
        return graph;
    }

    /** A line that names a variable, or 0. */
    public long line(int variable) {
        return lines[variable];
    }

    /** A copy of the values, in the order of the graph's pairs. */
    public double[] values() {
        return values.clone();
    }

    /** The same as correlations: one that lies beyond ±1 by noise alone is ±1. */
    public double[] correlations() {
        return NoisyPegs.settled(values);
    }

    /** How far rounding to the file's digits can have moved an entry. */
    public double rounding() {
        return rounding;
    }

    /** A copy of the diagonal, with NaN where the file has no entry. */
    public double[] diagonal() {
        return diagonal.values();
    }

    public List<String> notes() {
        return notes;
    }

    /** The entries as covariances, which is refused unless each variance is known, and a constant has only zeros. */
    public PartialCovariance covariance() {
        requireSettledNames();
        diagonal.requireVariances();
        double[] variances = diagonal();
        for (int p = 0; p < values.length; p++) {
            int least = variances[graph.first(p)] == 0 ? graph.first(p) : graph.second(p);
            if (variances[least] == 0 && values[p] != 0) {
                throw blamed(p)
                        .invalid(
                                Code.OUT_OF_RANGE,
                                "must be 0, since "
                                        + Cell.quoted(graph.variables().get(least))
                                        + " has a variance of 0. Correct the covariance or that variance.");
            }
        }
        return PartialCovariance.of(graph, variances, values);
    }

    /** Refuses anything but ones and blanks on the diagonal. */
    public void requireUnitDiagonal() {
        diagonal.requireOnes(graph, values);
    }

    /** Refuses a value beyond ±1. The advice says how this kind of file leaves an entry unknown. */
    public void requireWithinOne(String advice) {
        if (firstBeyondOne != null) {
            boolean code = firstBeyondOne.text().matches("-?9+(?:[.,]0+)?");
            boolean far = Arrays.stream(values).anyMatch(value -> Math.abs(value) > EntryCollector.FAR);
            InvalidTableException outside = firstBeyondOne.invalid(
                    Code.OUT_OF_RANGE,
                    "is outside [-1, 1]. Correct it, or " + advice + " if it is unknown."
                            + (far ? " A percentage needs its % sign." : ""));
            outside = far ? outside : outside.with(REPAIR);
            throw code ? outside.with(Unknowns.remedy(firstBeyondOne.text())) : outside;
        }
    }

    /** Refuses a correlation beyond ±1 in the result of {@link #covariance()}. */
    public void requireCorrelationsWithinOne(PartialCovariance covariance) {
        double[] scaled = covariance.scaledValues();
        for (int p = 0; p < scaled.length; p++) {
            if (Math.abs(scaled[p]) > 1) {
                double largest = Arrays.stream(scaled).map(Math::abs).max().orElseThrow();
                InvalidTableException outside = blamed(p)
                        .invalid(
                                Code.OUT_OF_RANGE,
                                "is a correlation of " + Digits.of(scaled[p])
                                        + ", which is outside [-1, 1]. Correct it or one of the two variances.");
                // Estimates over different dates can exceed their variances, but not by a multiple.
                if (largest > EntryCollector.FAR && Arrays.stream(values).noneMatch(NoisyPegs::isBeyondOne)) {
                    throw outside.with(
                            Remedy.omit(Option.COVARIANCE).when("If the entries are correlations"),
                            Remedy.use(Option.IGNORE_DIAGONAL).aiming("in its place"));
                }
                throw largest < 2 ? outside.with(REPAIR) : outside;
            }
        }
    }

    /** Where a pair may have had another spelling or another file, a message needs the cell itself. */
    private Cell blamed(int pair) {
        return sources.files().isEmpty() ? cell(pair) : written(pair);
    }

    private Cell cell(int pair) {
        List<String> names = graph.variables();
        return new Cell(
                0,
                names.get(graph.first(pair)),
                names.get(graph.second(pair)),
                Digits.of(values[pair]),
                sources.file(pair));
    }
}
