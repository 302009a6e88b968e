package org.corrfill.formats.entries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.entries.SpellingIndex.Match;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * Joins entries by the {@link SpellingIndex} of their variables, in linear time. Those of several files must agree
 * exactly. Within one file, two spellings may differ by as much as mirrored cells may.
 */
public final class Merger {
    private static final String OPPOSITE = "; an inverse takes the opposite sign";
    private static final int VALUE = 0;
    private static final int ORIGIN = 1;

    private final List<NamedFile> parts;
    private final Lookalikes lookalikes;
    private final SpellingIndex spellings;
    /** For each part, where its variables go. */
    private final Match[][] places;

    private final Disagreements disagreements = new Disagreements();
    /** Of diagonals that pass for 1, and so disagree only if they are variances. */
    private final Disagreements nearOnes = new Disagreements();

    private final Map<String, String> fullNames = new HashMap<>();
    private final long[] lines;
    private final double[] variances;
    private final Cell[] diagonal;

    /** Each pair's value, and its number in the part that first gave it. */
    private final PairTable pairs = new PairTable(2);
    /** Each part that adds pairs, by the number of the first. */
    private final TreeMap<Integer, Integer> owners = new TreeMap<>();

    private long repeats;
    private long rounded;

    /**
     * A file's entries.
     *
     * @param file its name in messages
     * @param zeros for an ORE file, the pairs that ORE needs to be 0
     */
    public record NamedFile(
            String file, FileEntries entries, @Nullable CorrelationGraph zeros) {
        private List<String> names() {
            return entries.graph().variables();
        }

        private Cell cell(int pair) {
            return entries.written(pair).in(file);
        }

        private boolean needsZero(int pair) {
            String a = names().get(entries.graph().first(pair));
            String b = names().get(entries.graph().second(pair));
            return zeros != null && zeros.contains(a) && zeros.contains(b) && zeros.pairIndex(a, b) >= 0;
        }
    }

    private Merger(List<NamedFile> parts) {
        this.parts = parts;
        Map<String, DateSystem> dates = new HashMap<>();
        parts.forEach(part -> part.entries.dates().forEach(dates::putIfAbsent));
        lookalikes = parts.stream()
                .map(part -> part.entries.lookalikes())
                .reduce(Lookalikes::and)
                .orElseThrow();
        spellings = new SpellingIndex(
                parts.stream().map(NamedFile::file).toList(),
                parts.stream().map(NamedFile::names).toList(),
                dates,
                lookalikes);
        places = parts.stream()
                .map(part -> part.names().stream()
                        .map(name -> spellings.find(name).orElseThrow())
                        .toArray(Match[]::new))
                .toArray(Match[][]::new);
        int n = spellings.variables().size();
        lines = new long[n];
        variances = new double[n];
        Arrays.fill(variances, Double.NaN);
        diagonal = new Cell[n];
        pairs.reserve(Math.toIntExact(parts.stream()
                .mapToLong(part -> part.entries.graph().pairCount())
                .sum()));
    }

    private Merger joined() {
        parts.forEach(part -> part.entries.fullNames().forEach((name, full) -> addFullName(part, name, full)));
        IntStream.range(0, parts.size()).forEach(this::addDiagonal);
        IntStream.range(0, parts.size()).forEach(this::addPairs);
        return this;
    }

    /** One file's entries, with each variable under its first spelling, unless a full matrix has two apart. */
    static FileEntries fold(FileEntries entries) {
        Merger merger = new Merger(List.of(new NamedFile("", entries, null)));
        List<String> notes = new ArrayList<>(entries.notes());
        int apart = merger.pairApart();
        if (apart >= 0) {
            Cell cell = entries.written(apart);
            notes.add("Warning: " + Cell.quoted(cell.row()) + " and " + Cell.quoted(cell.column())
                    + " are spellings of one factor, but this full matrix has them as two variables, and is read so."
                    + " If it is a completion, complete its input again.");
            return entries.withNotes(notes);
        }
        if (!merger.joined().disagreements.isEmpty()) {
            throw merger.disagreements.refusal(
                    "two spellings of one variable", "Make them agree, or keep each entry under one spelling only.");
        }
        FileEntries folded = merger.entries(entries.diagonalAdvice());
        SpellingIndex.note(entries.graph().variables(), folded).ifPresent(notes::add);
        if (merger.rounded > 0) {
            notes.add("Entries whose two spellings differ by rounding only, of which the first is kept: "
                    + merger.rounded + ".");
        }
        return folded.withNotes(notes);
    }

    /** The entries of two or more files. */
    public static FileEntries merge(List<NamedFile> parts) {
        for (NamedFile part : parts) {
            if (!part.entries.isLabelled()) {
                throw new InvalidTableException(
                        Code.NAME,
                        "Cannot merge " + part.file + ": it has no labels, and files are merged by name."
                                + " Add a row with the names of its variables above the numbers, and do not read it"
                                + " as unlabelled.");
            }
        }
        Merger merger = new Merger(parts).joined();
        if (!merger.disagreements.isEmpty()) {
            throw refusal(merger.disagreements);
        }
        FileEntries merged = merger.entries(List.of());
        return merged.withNotes(merger.notes(merged));
    }

    static InvalidTableException refusal(Disagreements disagreements) {
        return disagreements.refusal("The files", "Make them agree, or keep each entry in one file only.");
    }

    /** In a single file with no unknown, a pair of two spellings that do not move as one. Otherwise -1. */
    private int pairApart() {
        CorrelationGraph graph = parts.get(0).entries.graph();
        double[] own = parts.get(0).entries.values();
        double[] given = parts.get(0).entries.diagonal();
        boolean full = graph.unknownCount() == 0;
        for (int p = 0; full && p < own.length; p++) {
            double variance = Double.isNaN(given[graph.first(p)]) ? 1 : given[graph.first(p)];
            if (places[0][graph.first(p)].variable() == places[0][graph.second(p)].variable()
                    && !SecondValues.isRounding(sign(0, p) * own[p] - variance, variance, variance)) {
                return p;
            }
        }
        return -1;
    }

    private void addFullName(NamedFile part, String name, String full) {
        String earlier = fullNames.putIfAbsent(name, full);
        if (earlier != null && !earlier.equals(full)) {
            NamedFile other = parts.stream()
                    .filter(each -> each.entries.fullNames().containsKey(name))
                    .findFirst()
                    .orElseThrow();
            throw FileEntries.fusion(
                    name,
                    Cell.quoted(earlier) + " in " + other.file + " and " + Cell.quoted(full) + " in " + part.file);
        }
    }

    private void addDiagonal(int f) {
        NamedFile part = parts.get(f);
        double[] own = part.entries.diagonal();
        for (int v = 0; v < own.length; v++) {
            int variable = places[f][v].variable();
            Cell earlier = diagonal[variable];
            Cell cell = part.entries.diagonalCell(v).in(part.file);
            double known = variances[variable];
            if (earlier == null || (Double.isNaN(known) && !Double.isNaN(own[v]))) {
                lines[variable] = part.entries.line(v);
                variances[variable] = own[v];
                diagonal[variable] = cell;
            } else if (!Double.isNaN(own[v]) && !agree(variable, variable, own[v], known)) {
                boolean ones = Math.max(Math.abs(known - 1), Math.abs(own[v] - 1)) <= EntryCollector.ROUNDING;
                (ones && parts.size() > 1 ? nearOnes : disagreements).add(() -> earlier, () -> cell, (a, b) -> "");
            }
        }
    }

    private void addPairs(int f) {
        CorrelationGraph graph = parts.get(f).entries.graph();
        double[] own = parts.get(f).entries.values();
        owners.put(pairs.size(), f);
        for (int p = 0; p < own.length; p++) {
            int a = places[f][graph.first(p)].variable();
            int b = places[f][graph.second(p)].variable();
            // Negation would make a zero negative.
            double value = sign(f, p) < 0 ? 0 - own[p] : own[p];
            if (a == b) {
                addSelf(f, p, a, value);
                continue;
            }
            int pair = pairs.find(a, b);
            if (pair < 0) {
                pairs.set(pairs.add(a, b, value), ORIGIN, p);
            } else if (agree(a, b, value, pairs.get(pair, VALUE))) {
                repeats++;
            } else {
                disagree(owners.floorEntry(pair).getValue(), (int) pairs.get(pair, ORIGIN), f, p);
            }
        }
    }

    /** A pair of two spellings of one variable lies on the diagonal. */
    private void addSelf(int f, int p, int variable, double value) {
        boolean given = !Double.isNaN(variances[variable]);
        double variance = given ? variances[variable] : 1;
        if (!agree(variable, variable, value, variance)) {
            throw parts.get(f)
                    .cell(p)
                    .invalid(
                            Code.DISAGREEMENT,
                            "must be " + Digits.of(sign(f, p) * variance + 0.0) + ", since these are one variable"
                                    + (sign(f, p) < 0 ? " and its inverse" : "") + ". Correct it, or leave it blank."
                                    + " If the file is a completion that took them as two, complete its input again.");
        }
        if (!given) {
            variances[variable] = 1;
            diagonal[variable] = parts.get(f).cell(p);
        }
    }

    private void disagree(int earlier, int earlierPair, int later, int laterPair) {
        NamedFile one = parts.get(earlier);
        NamedFile other = parts.get(later);
        disagreements.add(
                () -> one.cell(earlierPair),
                () -> other.cell(laterPair),
                (a, b) -> one.needsZero(earlierPair) || other.needsZero(laterPair)
                        ? "; ORE needs this pair to be 0"
                        : sign(a) == sign(b) ? "" : OPPOSITE);
    }

    private int sign(int f, int p) {
        CorrelationGraph graph = parts.get(f).entries.graph();
        return places[f][graph.first(p)].sign() * places[f][graph.second(p)].sign();
    }

    /** The sign between a cell as it is written and its pair. */
    private int sign(Cell cell) {
        return spellings.find(cell.row()).map(Match::sign).orElse(1)
                * spellings.find(cell.column()).map(Match::sign).orElse(1);
    }

    private boolean agree(int a, int b, double value, double earlier) {
        if (value == earlier) {
            return true;
        }
        boolean close = parts.size() == 1 && SecondValues.isRounding(value - earlier, variances[a], variances[b]);
        rounded += close ? 1 : 0;
        return close;
    }

    private FileEntries entries(List<Remedy> diagonalAdvice) {
        TreeMap<Integer, String> files = new TreeMap<>();
        owners.forEach((pair, f) -> files.put(pair, parts.get(f).file));
        List<Cell> cells = parts.stream()
                .flatMap(part -> part.entries.sources().cells().stream().map(cell -> cell.in(part.file)))
                .toList();
        Cell beyondOne = parts.stream()
                .flatMap(part -> part.entries.firstBeyondOne().map(cell -> cell.in(part.file)).stream())
                .findFirst()
                .orElse(null);
        double rounding = parts.stream()
                .filter(part -> part.entries.graph().pairCount() > 0)
                .mapToDouble(part -> part.entries.rounding())
                .min()
                .orElse(0);
        return new FileEntries(
                pairs.graph(spellings.variables()),
                lines,
                pairs.column(VALUE),
                rounding,
                new Diagonal(List.of(diagonal), variances, diagonalAdvice, nearOnes),
                beyondOne,
                new PairSources(cells, files),
                true,
                fullNames,
                lookalikes,
                spellings,
                List.of());
    }

    private List<String> notes(FileEntries merged) {
        int[] mentions = new int[variances.length];
        Arrays.stream(places).flatMap(Arrays::stream).forEach(place -> mentions[place.variable()]++);
        List<String> notes = new ArrayList<>();
        for (int f = 0; f < parts.size(); f++) {
            NamedFile part = parts.get(f);
            String prefix = "In " + part.file + ": ";
            part.entries.notes().forEach(note -> notes.add(prefix + note));
            SpellingIndex.note(part.names(), merged).ifPresent(note -> notes.add(prefix + note));
            if (Arrays.stream(places[f]).allMatch(place -> mentions[place.variable()] == 1)) {
                notes.add("Warning: " + part.file + " shares no variable with another file.");
            }
        }
        if (Arrays.stream(variances).anyMatch(value -> Math.abs(value - 1) > EntryCollector.ROUNDING)) {
            // A covariance and its variances may come from different files, of which none has noted the peg.
            int pegs = NoisyPegs.count(merged);
            if (parts.stream().allMatch(part -> NoisyPegs.count(part.entries) < pegs)) {
                NoisyPegs.note(merged.graph(), merged.values(), variances).ifPresent(notes::add);
            }
        }
        notes.add("Merged " + parts.size() + " files. Shared variables: "
                + Arrays.stream(mentions).filter(times -> times > 1).count() + ". Repeated entries, which agree: "
                + repeats + ".");
        return notes;
    }
}
