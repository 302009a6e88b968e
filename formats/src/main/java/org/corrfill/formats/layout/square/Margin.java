package org.corrfill.formats.layout.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
 * column. Where they allow both readings, as always in a block, whose core is empty, the name only chooses between a
 * warning and a refusal.
 */
final class Margin {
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

        boolean isLast() {
            return row && !before;
        }
    }

    private final Grid grid;
    private final Core core;
    private final boolean named;
    private final EntryCollector entries;
    private final List<Stray> strays = new ArrayList<>();
    private final Map<Verdict, List<Stray>> verdicts;
    private final boolean ones;
    private final boolean bare;

    /** Whether the core is taken as a lower triangle, or as an upper one. It may be neither. */
    private final boolean lower;

    private final boolean upper;

    /** The core is {@code named} if the labels found it. */
    Margin(Grid grid, Core core, boolean named, EntryCollector entries) {
        this.grid = grid;
        this.core = core;
        this.named = named;
        this.entries = entries;
        ones = core.hasOnes();
        bare = core.isBare();
        addStrays(true, core.rows(), grid.height());
        addStrays(false, core.columns(), grid.width());
        boolean above = core.isTriangle(false);
        // A core without entries takes the shape that the names beside it call for.
        int leaning = strays.stream()
                .filter(Stray::nearest)
                .mapToInt(stray -> (stray.isLower() ? 1 : -1) * (Words.isStatistic(stray.name()) ? 1 : 3))
                .sum();
        lower = core.isTriangle(true) && (!above || leaning >= 0);
        upper = above && !lower;
        verdicts = strays.stream().collect(Collectors.groupingBy(this::judge));
    }

    private void addStrays(boolean row, int[] inner, int count) {
        BitSet inside = new BitSet();
        Arrays.stream(inner).forEach(inside::set);
        int first = inside.nextSetBit(0);
        for (int at = inside.nextClearBit(0); at < count; at = inside.nextClearBit(at + 1)) {
            String name = row ? grid.label(at) : grid.names().isEmpty() ? "" : grid.name(at);
            IntStream between = at < first ? IntStream.range(at + 1, first) : IntStream.range(inside.length(), at);
            boolean outer = (at < first || at >= inside.length()) && !grid.isWords(row, at);
            strays.add(new Stray(row, at, name, at < first, outer && between.allMatch(k -> grid.isWords(row, k))));
        }
    }

    private Verdict judge(Stray stray) {
        String name = stray.name();
        double[] values = Arrays.stream(stray.row() ? core.columns() : core.rows())
                .mapToDouble(at -> value(stray, at))
                .filter(value -> !Double.isNaN(value))
                .toArray();
        if (grid.isKept(name)) {
            return Verdict.VARIABLE;
        }
        if (name.isEmpty()) {
            return isUnnamedMargin(stray, values) ? Verdict.MARGIN : Verdict.DOUBT;
        }
        boolean statistic = Words.isStatistic(name);
        boolean numbers = grid.hasNumber(stray.row(), stray.index());
        if (!numbers && !stray.row() && (Words.REMARK_TITLE.matches(name) || grid.isApart(false, stray.index()))) {
            return Verdict.MARGIN;
        }
        if (core.size() == 0) {
            return !statistic
                    ? Verdict.VARIABLE
                    : Words.isSummary(name) ? Verdict.LIKELY_MARGIN : Verdict.LIKELY_VARIABLE;
        }
        boolean needed = (named || (stray.row() ? values.length > 0 : !grid.isLabelled())) && completesTriangle(stray);
        boolean footnote = stray.row() && !numbers && !needed && (named || !stray.before());
        boolean correlations = core.size() > 1 && (ones || (bare && !entries.areWeights()));
        // A header of fractions is more likely the first row of a matrix without labels.
        boolean far = Arrays.stream(values).anyMatch(value -> Math.abs(value) > EntryCollector.FAR)
                && (stray.row() || !NumberReader.isNumber(name));
        if (footnote || grid.isWords(stray.row(), stray.index()) || (correlations && far && (statistic || !needed))) {
            return Verdict.MARGIN;
        }
        if (needed) {
            return judgeEdge(stray, statistic);
        }
        // No variable's column is lost from the start of a file.
        boolean top = named && ones && stray.row() && stray.before();
        // The empty edge of a triangle without its diagonal lies outside a block that passes for covariances.
        return top || (statistic && (numbers || named || ones)) ? Verdict.LIKELY_MARGIN : Verdict.DOUBT;
    }

    /** Without a name it is no variable, but it may be a header of numbers, another matrix or the end of a triangle. */
    private boolean isUnnamedMargin(Stray stray, double[] values) {
        if (grid.names().isEmpty() || bare) {
            return false;
        }
        if (!stray.row() || values.length == 0) {
            return stray.before();
        }
        boolean end = lower && stray.index() == grid.height() - 1;
        return grid.height() < 2 * core.size()
                && !(stray.nearest() && (stray.before() ? values[values.length - 1] % 1 == 0 : end));
    }

    /** A triangle needs no row or column for a blank end of its diagonal. Papers leave out the last column anyway. */
    private boolean completesTriangle(Stray stray) {
        boolean blankEnd = !(Math.abs(core.value(core.size() - 1, core.size() - 1)) > 0);
        return stray.nearest()
                && (stray.isLower() ? lower : upper)
                && (stray.isLast() ? blankEnd || isNumbered(stray) : bare);
    }

    private boolean isNumbered(Stray stray) {
        return stray.isLast() && stray.name().matches("\\(?" + (core.size() + 1) + "\\b.*");
    }

    /**
     * An edge has the same cells as a statistic beside a whole triangle. But a triangle that does without one of its
     * first row and last column most often does without both, and has no dashes for a diagonal.
     */
    private Verdict judgeEdge(Stray stray, boolean statistic) {
        List<Stray> edges = strays.stream()
                .filter(other -> other.nearest() && other.row() != stray.row() && other.isLower() == stray.isLower())
                .toList();
        boolean both = edges.stream()
                .anyMatch(other -> !Words.isStatistic(other.name()) || !Double.isNaN(value(stray, other.index())));
        boolean cut = !grid.isLabelled() || (named && both);
        boolean alone = isAlone(stray);
        boolean only =
                strays.stream().filter(other -> Words.isStatistic(other.name())).count() == 1;
        if (statistic && !(alone && (cut || (only && edges.stream().allMatch(this::isAlone))))) {
            return cut && !(stray.row() && Words.isSummary(stray.name())) ? Verdict.DOUBT : Verdict.LIKELY_MARGIN;
        }
        if (!cut && stray.isLast() && SUMMARY.matcher(stray.name()).matches()) {
            return statistic ? Verdict.LIKELY_MARGIN : Verdict.DOUBT;
        }
        String diagonal = grid.lines().get(core.rows()[0]).kept(core.columns()[0]);
        boolean sure = isNumbered(stray) || (cut && alone && !statistic && !diagonal.matches("\\p{Pd}+"));
        return sure ? Verdict.VARIABLE : Verdict.LIKELY_VARIABLE;
    }

    private double value(Stray stray, int across) {
        return stray.row() ? grid.value(stray.index(), across) : grid.value(across, stray.index());
    }

    /** Whether nothing else lies in the shortest row or column of the triangle, as other statistics would. */
    private boolean isAlone(Stray stray) {
        int shortest = (stray.row() ? core.columns() : core.rows())[stray.before() ? 0 : core.size() - 1];
        IntPredicate beside = j -> !stray.row() && (j < core.columns()[0]) == stray.before();
        long cells = grid.count(!stray.row(), shortest, (row, j) -> row.isWord(j) ? beside.test(j) : row.hasEntry(j));
        return cells <= 1 && !(stray.row() && grid.isApart(true, stray.index() + (stray.before() ? 1 : 0)));
    }

    boolean isClear() {
        return !verdicts.containsKey(Verdict.DOUBT);
    }

    /** Refuses the first doubt. */
    void requireClear(String advice) {
        if (isClear()) {
            return;
        }
        Stray stray = having(Verdict.DOUBT).findFirst().orElseThrow();
        String name = Cell.quoted(stray.name());
        String options = " If it is a variable, give it one or use --keep " + name + ". If not, delete it or use "
                + names(Verdict.DOUBT).options("--skip") + "." + advice;
        if (!stray.row()) {
            grid.requireName(stray.index());
            throw new Refusal("The file ends before the row of " + name + "." + options);
        }
        NumberRow line = grid.lines().get(stray.index());
        throw grid.isLabelled()
                ? new Refusal(line.number(), name + " has a row but no column." + options)
                : grid.ended(line.number(), line.text(0), core.size(), core.size());
    }

    /** Takes the margin out of the grid, and says so. */
    void remove() {
        long unnamed =
                having(Verdict.MARGIN).filter(stray -> stray.name().isEmpty()).count();
        Skipped likely = names(Verdict.LIKELY_MARGIN);
        names(Verdict.MARGIN).note("Rows and columns beside the square that were skipped", entries);
        entries.skip("Rows and columns of numbers without a name that were skipped", unnamed);
        String keep = "To read them as variables, use " + likely.options("--keep") + ".";
        likely.skip(
                "Warning: skipped as statistics, though the numbers could be those of variables", " " + keep, entries);
        Skipped kept = names(Verdict.LIKELY_VARIABLE);
        String skip = " To leave them out, use " + kept.options("--skip") + ".";
        kept.say("Warning: read as variables, though they could be statistics", skip, entries);
        BitSet rows = new BitSet();
        BitSet columns = new BitSet();
        Stream.concat(having(Verdict.MARGIN), having(Verdict.LIKELY_MARGIN))
                .forEach(stray -> (stray.row() ? rows : columns).set(stray.index()));
        grid.drop(rows::get, columns::get, keep.replace("them", "statistics"));
    }

    private Stream<Stray> having(Verdict verdict) {
        return verdicts.getOrDefault(verdict, List.of()).stream();
    }

    private Skipped names(Verdict verdict) {
        Skipped names = new Skipped();
        having(verdict).map(Stray::name).filter(name -> !name.isEmpty()).forEach(names::add);
        return names;
    }
}
