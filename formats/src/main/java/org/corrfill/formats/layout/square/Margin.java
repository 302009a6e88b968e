package org.corrfill.formats.layout.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Skipped;
import org.corrfill.formats.layout.rows.Words;

/**
 * The rows and columns of a grid outside its {@link Core}, and what becomes of each. The numbers decide where they can:
 * words and values far beyond ±1 are no correlations, and a triangle without its diagonal needs a further row and
 * column. Where they allow both readings, the name only chooses between a warning and a refusal.
 */
final class Margin {
    /** No rounding or stress takes a correlation this far. */
    private static final double FAR = 1.1;

    /** Labels that leave a doubt in the row under a triangle, even if the last column has no other use. */
    private static final Pattern SUMMARY = Pattern.compile(
            "(?i)(?:means?|m|average|median|s\\.?d|std|stdev|standard|var|variance|vol|volatility|n|alpha|total)\\b.*");

    private enum Verdict {
        VARIABLE,
        LIKELY_VARIABLE,
        LIKELY_MARGIN,
        MARGIN,
        DOUBT
    }

    /** A row or a column, which is the nearest if only words lie between it and the core. */
    private record Stray(boolean row, int index, String name, boolean before, boolean nearest) {
        /** Whether it lies at an edge of a lower triangle, and not of an upper one. */
        boolean isLower() {
            return row != before;
        }
    }

    private final Grid grid;
    private final Core core;
    private final boolean named;
    private final List<Stray> strays = new ArrayList<>();
    private final Map<Stray, Verdict> verdicts = new HashMap<>();
    private final boolean ones;
    private final boolean bare;
    private final boolean correlations;

    /** Whether the core is taken as a lower triangle, or as an upper one. It may be neither. */
    private final boolean lower;

    private final boolean upper;

    /** The core is {@code named} if the labels found it. */
    Margin(Grid grid, Core core, boolean named, boolean weights) {
        this.grid = grid;
        this.core = core;
        this.named = named;
        ones = core.hasOnes();
        bare = core.isBare();
        addStrays(true, core.rows(), grid.lines().size());
        addStrays(false, core.columns(), grid.width());
        boolean any = !strays.isEmpty();
        correlations = any && core.size() > 1 && (ones || (bare && !weights && core.isWithinOne()));
        boolean above = any && core.isTriangle(false);
        // A core without entries takes the shape that the names beside it call for.
        int leaning = strays.stream()
                .filter(Stray::nearest)
                .mapToInt(stray -> (stray.isLower() ? 1 : -1) * (Words.isStatistic(stray.name()) ? 1 : 3))
                .sum();
        lower = any && core.isTriangle(true) && (!above || leaning >= 0);
        upper = above && !lower;
        strays.forEach(stray -> verdicts.put(stray, judge(stray)));
    }

    private void addStrays(boolean row, int[] inner, int count) {
        BitSet inside = new BitSet();
        Arrays.stream(inner).forEach(inside::set);
        int first = inside.nextSetBit(0);
        int before = first - 1;
        int after = inside.length();
        while (!row && before >= 0 && grid.isWords(before)) {
            before--;
        }
        while (!row && after < count && grid.isWords(after)) {
            after++;
        }
        for (int at = inside.nextClearBit(0); at < count; at = inside.nextClearBit(at + 1)) {
            String name = row ? grid.lines().get(at).label() : grid.names().isEmpty() ? "" : grid.name(at);
            strays.add(new Stray(row, at, name, at < first, at == before || at == after));
        }
    }

    private Verdict judge(Stray stray) {
        double[] values = Arrays.stream(stray.row() ? core.columns() : core.rows())
                .mapToDouble(at -> stray.row() ? grid.value(stray.index(), at) : grid.value(at, stray.index()))
                .filter(value -> !Double.isNaN(value))
                .toArray();
        if (grid.isKept(stray.name())) {
            return Verdict.VARIABLE;
        }
        if (stray.name().isEmpty()) {
            return isUnnamedMargin(stray, values) ? Verdict.MARGIN : Verdict.DOUBT;
        }
        boolean statistic = Words.isStatistic(stray.name());
        boolean edge = stray.nearest() && (stray.isLower() ? lower : upper);
        boolean needed = edge && (named || (stray.row() && values.length > 0)) && completesTriangle(stray);
        if (values.length == 0 && isRemark(stray, needed)) {
            return Verdict.MARGIN;
        }
        if (needed && !statistic) {
            return isSummary(stray) ? Verdict.DOUBT : Verdict.VARIABLE;
        }
        // A header of fractions is more likely the first row of a matrix without labels.
        if (correlations
                && Arrays.stream(values).anyMatch(value -> Math.abs(value) > FAR)
                && (stray.row() || !NumberReader.isNumber(stray.name()))) {
            return Verdict.MARGIN;
        }
        if (needed && isAlone(stray)) {
            return isSummary(stray) ? Verdict.DOUBT : Verdict.LIKELY_VARIABLE;
        }
        if (needed && named && hasOtherEdge(stray) && !(stray.row() && Words.isSummary(stray.name()))) {
            return Verdict.DOUBT;
        }
        if (statistic) {
            // The empty edge of a triangle without its diagonal lies outside a block that passes for covariances.
            return values.length > 0 || named || ones ? Verdict.LIKELY_MARGIN : Verdict.DOUBT;
        }
        // No variable's column is lost from the start of a file, but an upper triangle can do without it.
        boolean top = named && ones && stray.row() && stray.before();
        return top ? edge ? Verdict.LIKELY_VARIABLE : Verdict.LIKELY_MARGIN : Verdict.DOUBT;
    }

    /** Without a name it is no variable, but it may be a header of numbers, another matrix or the end of a triangle. */
    private boolean isUnnamedMargin(Stray stray, double[] values) {
        int spare = grid.lines().size() - core.size();
        if (grid.names().isEmpty() || bare) {
            return false;
        }
        if (values.length == 0) {
            return ones && stray.row() && stray.before();
        }
        if (!stray.row()) {
            return stray.before() && IntStream.range(0, core.size()).allMatch(k -> core.value(k, k) > 0);
        }
        boolean last = stray.index() == grid.lines().size() - 1;
        return spare < core.size()
                && !(stray.nearest()
                        && (stray.before() ? values[values.length - 1] % 1 == 0 : last && core.isTriangle(true)));
    }

    /** Whether something without numbers has words, or else is a title or a footnote by its place. */
    private boolean isRemark(Stray stray, boolean needed) {
        int at = stray.index();
        if (!stray.row()) {
            return grid.isWords(at) || (!grid.hasNumber(at) && (grid.isApart(at) || Words.isRemarkTitle(stray.name())));
        }
        NumberRow line = grid.lines().get(at);
        return line.knownEnd() == 0
                && !needed
                && (named || !stray.before() || IntStream.range(0, line.end()).anyMatch(line::isWord));
    }

    /** A triangle needs no row or column for a blank end of its diagonal. Papers leave out the last column anyway. */
    private boolean completesTriangle(Stray stray) {
        if (!stray.row() || stray.before()) {
            return bare;
        }
        int last = core.size() - 1;
        return grid.names().isEmpty()
                || !(Math.abs(core.value(last, last)) > 0)
                || stray.name().matches("\\(?" + (last + 2) + "\\b.*");
    }

    /** Where the first row of a triangle is there, the last column may be too, and a row of means may follow. */
    private boolean isSummary(Stray stray) {
        int left = core.columns()[0] - 1;
        return stray.row()
                && !stray.before()
                && SUMMARY.matcher(stray.name()).matches()
                && !grid.names().isEmpty()
                && (!named
                        || left < 0
                        || (Words.isStatistic(grid.name(left)) && Double.isNaN(grid.value(stray.index(), left))));
    }

    /** A triangle that does without one of its first row and last column most often does without both. */
    private boolean hasOtherEdge(Stray stray) {
        return strays.stream()
                .filter(other -> other.nearest() && other.row() != stray.row() && other.isLower() == stray.isLower())
                .anyMatch(other -> !Words.isStatistic(other.name()));
    }

    /** Whether nothing else lies in the shortest row or column of the triangle, as other statistics would. */
    private boolean isAlone(Stray stray) {
        int end = stray.before() ? 0 : core.size() - 1;
        NumberRow line = grid.lines().get(core.rows()[end]);
        IntStream entries = stray.row()
                ? IntStream.range(0, grid.lines().size())
                        .filter(i ->
                                i != core.rows()[end] && grid.lines().get(i).hasEntry(core.columns()[end]))
                : IntStream.range(0, line.end()).filter(j -> line.hasEntry(j) || line.isWord(j));
        return entries.count() <= 1;
    }

    boolean isClear() {
        return !verdicts.containsValue(Verdict.DOUBT);
    }

    /** The refusal of the first doubt. */
    Refusal refusal(String advice) {
        Stray stray = having(Verdict.DOUBT).findFirst().orElseThrow();
        String name = Cell.quoted(stray.name());
        int first = grid.names().indexOf(stray.name());
        if (!stray.row() && (stray.name().isEmpty() || first < stray.index())) {
            return core.advise(
                    stray.name().isEmpty() ? grid.unnamed(stray.index()) : grid.repeated(first, stray.index()));
        }
        String skip = " If it is no variable, delete it or use "
                + names(Verdict.DOUBT).options("--skip") + "." + advice;
        return core.advise(
                stray.row()
                        ? new Refusal(
                                grid.lines().get(stray.index()).number(),
                                name + " has a row but no column. If it is a variable,"
                                        + " give it a column or use --keep " + name + "." + skip)
                        : new Refusal("The file ends before the row of " + name + ". Give it one, or use --keep " + name
                                + " to read its column alone." + skip));
    }

    /** Takes the margin out of the grid, and says so. */
    void remove(EntryCollector entries) {
        names(Verdict.MARGIN).note("Rows and columns beside the square that were skipped", entries);
        entries.skip(
                "Rows and columns of numbers without a name that were skipped",
                having(Verdict.MARGIN).filter(stray -> stray.name().isEmpty()).count());
        names(Verdict.LIKELY_MARGIN).warnOfSkipping(grid.hasBothLabels(), entries);
        names(Verdict.LIKELY_VARIABLE).warnOfKeeping(entries);
        BitSet rows = new BitSet();
        BitSet columns = new BitSet();
        Stream.concat(having(Verdict.MARGIN), having(Verdict.LIKELY_MARGIN))
                .forEach(stray -> (stray.row() ? rows : columns).set(stray.index()));
        grid.drop(rows::get, columns::get);
    }

    private Stream<Stray> having(Verdict verdict) {
        return strays.stream().filter(stray -> verdicts.get(stray) == verdict);
    }

    private Skipped names(Verdict verdict) {
        Skipped names = new Skipped();
        having(verdict).map(Stray::name).filter(name -> !name.isEmpty()).forEach(names::add);
        return names;
    }
}
