package org.corrfill.formats.layout.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.Notes;
import org.corrfill.formats.layout.rows.Quantity;
import org.corrfill.formats.layout.rows.Skipped;

/**
 * The rows and columns of a grid outside its {@link Core}, and what becomes of each. The numbers decide where they can:
 * words and values far beyond ±1 are no correlations, and a triangle without its diagonal needs a further row and
 * column. Where they allow both readings, the user must choose. A name never does. In a block, whose core is empty, all
 * rows and columns of numbers are variables.
 */
final class Border {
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

    private final NumberGrid grid;
    private final Core core;
    /** No variable has a larger entry. */
    private final double largest;

    private final List<Stray> strays = new ArrayList<>();
    /** The strays that are surely no variables. */
    private final List<Stray> skipped = new ArrayList<>();
    /** Those that may be variables or not. */
    private final List<Stray> doubtful = new ArrayList<>();

    private final boolean bare;

    /** Whether the core is taken as a lower triangle, or as an upper one. It may be neither. */
    private final boolean lower;

    private final boolean upper;

    Border(Core core, Quantity quantity) {
        this.core = core;
        grid = core.grid();
        largest = core.hasOnes() ? EntryCollector.FAR : core.isBare() ? quantity.largest() : Double.POSITIVE_INFINITY;
        bare = core.isBare();
        addStrays(true, core.rows(), grid.height());
        addStrays(false, core.columns(), grid.width());
        boolean above = core.isTriangle(false);
        // A core without entries takes the shape that the names beside it call for.
        int leaning = strays.stream()
                .filter(Stray::nearest)
                .mapToInt(stray -> stray.isLower() ? 1 : -1)
                .sum();
        lower = core.isTriangle(true) && (!above || leaning >= 0);
        upper = above && !lower;
        for (Stray stray : strays) {
            if (grid.settings().keeps(stray.name())) {
                continue;
            }
            if (isNoVariable(stray)) {
                skipped.add(stray);
            } else if (!isSureVariable(stray)) {
                doubtful.add(stray);
            }
        }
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

    /** Whether it is words, a footnote, or numbers that are too large. */
    private boolean isNoVariable(Stray stray) {
        double[] values = values(stray);
        if (stray.name().isEmpty()) {
            return isUnnamedMargin(stray, values);
        }
        boolean numbers = grid.hasNumber(stray.row(), stray.index());
        if (grid.isWords(stray.row(), stray.index())
                || (!numbers && !stray.row() && grid.isApart(false, stray.index()))) {
            return true;
        }
        if (core.size() == 0) {
            return false;
        }
        boolean needed = isNeeded(stray);
        boolean footnote = stray.row() && !numbers && !needed && (core.named() || !stray.before());
        long far =
                Arrays.stream(values).filter(value -> Math.abs(value) > largest).count();
        // One such value may be a slip in a triangle's edge. A header of fractions may be a row of entries.
        boolean beyond =
                far > 0 && (!needed || far == values.length) && (stray.row() || !NumberReader.isNumber(stray.name()));
        return footnote || (core.size() > 1 && beyond);
    }

    /** Whether it belongs to a block, or is an edge that a triangle cannot do without. */
    private boolean isSureVariable(Stray stray) {
        if (stray.name().isEmpty()) {
            return false;
        }
        // Brackets alone may hold p-values.
        boolean brackets = grid.hasNumber(stray.row(), stray.index())
                && grid.count(stray.row(), stray.index(), NumberRow::isPlain) == 0;
        if (core.size() == 0) {
            // A block has other variables down the side than across the top.
            return !brackets && !(stray.row() && grid.names().contains(stray.name()));
        }
        return isNeeded(stray) && (isNumbered(stray) || (!brackets && isSureEdge(stray)));
    }

    /** Its known numbers beside the core. */
    private double[] values(Stray stray) {
        return Arrays.stream(stray.row() ? core.columns() : core.rows())
                .mapToDouble(at -> value(stray, at))
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }

    private boolean isNeeded(Stray stray) {
        return (core.named() || (stray.row() ? values(stray).length > 0 : !grid.isLabelled()))
                && completesTriangle(stray);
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
     * An edge has the same cells as a statistic beside a whole triangle. It is sure only if the triangle has no place
     * for a diagonal: it lacks both its first row and its last column, and its two edges meet in an entry.
     */
    private boolean isSureEdge(Stray stray) {
        boolean meets = strays.stream()
                .filter(other -> other.nearest() && other.row() != stray.row() && other.isLower() == stray.isLower())
                .anyMatch(other -> !Double.isNaN(value(stray, other.index()))
                        || grid.settings().keeps(other.name()));
        String diagonal = grid.lines().get(core.rows()[0]).kept(core.columns()[0]);
        return (grid.isLabelled() ? core.named() && meets : stray.isLower())
                && isAlone(stray)
                && !diagonal.matches("\\p{Pd}+");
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
        return doubtful.isEmpty();
    }

    /** Refuses the first doubt. */
    void requireClear(List<Remedy> advice) {
        if (isClear()) {
            return;
        }
        Stray stray = doubtful.get(0);
        String name = Cell.quoted(stray.name());
        Remedy[] options = Stream.concat(Stream.of(names(doubtful).choice()), advice.stream())
                .toArray(Remedy[]::new);
        if (!stray.row()) {
            grid.requireName(stray.index());
            throw new InvalidTableException(Code.AMBIGUOUS, grid.headerLine(), name + " has a column but no row.")
                    .with(options);
        }
        NumberRow line = grid.lines().get(stray.index());
        String fault =
                grid.names().contains(stray.name()) ? " is on both sides of the block." : " has a row but no column.";
        throw grid.isLabelled()
                ? new InvalidTableException(Code.AMBIGUOUS, line.number(), name + fault).with(options)
                : grid.ended(line.number(), line.text(0), core.size(), core.size());
    }

    /** Takes the margin out of the grid, and says so. */
    void remove(Notes notes) {
        names(skipped).note("Rows and columns beside the square that were skipped", notes);
        notes.skip(
                "Rows and columns of numbers without a name that were skipped",
                skipped.stream().filter(stray -> stray.name().isEmpty()).count());
        BitSet rows = new BitSet();
        BitSet columns = new BitSet();
        skipped.forEach(stray -> (stray.row() ? rows : columns).set(stray.index()));
        grid.drop(rows::get, columns::get);
    }

    private static Skipped names(List<Stray> strays) {
        Skipped names = new Skipped();
        strays.stream().map(Stray::name).filter(name -> !name.isEmpty()).forEach(names::add);
        return names;
    }
}
