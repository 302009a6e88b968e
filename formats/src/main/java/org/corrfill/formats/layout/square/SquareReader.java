package org.corrfill.formats.layout.square;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.Skipped;
import org.jspecify.annotations.Nullable;

/** Finds the square in a grid, by its labels where they mirror each other and else by its numbers, and reads it. */
public record SquareReader(Head head, Grid grid, EntryCollector entries) {
    public static void read(
            Head head, @Nullable Row header, Lookahead rows, int left, boolean labelled, EntryCollector entries) {
        Grid grid = new GridReader(head, header, rows.ahead(), left, labelled, entries).read(rows);
        grid.tidy(entries);
        new SquareReader(head, grid, entries).read(header == null || !labelled ? "" : header.cell(left - 1));
    }

    private void read(String corner) {
        Core named = Core.byNames(grid);
        // One name on both sides may be that of a total, unless it has a 1 or the table has no room for another square.
        boolean shared = named.size() > 1
                || named.hasOnes()
                || (named.size() == 1 && Math.min(grid.height(), grid.width()) <= 2);
        Triangles triangles = new Triangles(grid);
        Core core = shared ? named : Core.byNumbers(grid);
        boolean clear = !shared && core.size() > 0 && new Margin(grid, core, false, entries).isClear();
        boolean ones = core.hasOnes() && (clear || core.size() >= Math.min(3, Math.min(grid.height(), grid.width())));
        boolean block = !shared && !ones && grid.mayBeBlock();
        boolean sure = ones || (core.size() > 2 && !core.isTriangle(true) && !core.isTriangle(false));
        if (block || (!shared && !sure && !clear)) {
            NoSquare.refuse(head, grid, corner);
        }
        requireNoList();
        if (!block && !clear) {
            triangles.alignRight(shared ? named : Core.inOrder(grid));
        }
        if (block) {
            take(Core.at(grid, 0, 0, 0), false);
        } else if (shared) {
            take(named.grown(), true);
        } else if (grid.headerLine() > 0 || (clear && grid.isLabelled())) {
            boolean found = clear || (sure && (grid.height() != grid.width() || core.rows()[0] != core.columns()[0]));
            take(found ? core : grid.isLabelled() ? Core.inOrder(grid) : triangles.underHeader(), false);
        } else {
            grid.read(entries);
            core.advising(() -> triangles.label(head, entries));
        }
        if (!shared && !block) {
            requireLastRow();
        }
        new AlignedSquare(grid).addTo(entries);
    }

    private void requireNoList() {
        if (grid.height() > Limits.COLUMNS) {
            throw Limits.passed(
                    grid.line(Limits.COLUMNS), "the table has more rows than", Limits.COLUMNS + " variables");
        }
        if (head.isListAsked()) {
            Remedy remedy =
                    head.settings().column() == null ? Remedy.omit(Option.LAYOUT, "PAIRS") : Remedy.omit(Option.COLUMN);
            throw new InvalidTableException(Code.OPTION, head.line(), "the table is a square, not a list of pairs.")
                    .with(remedy);
        }
    }

    /** Gives each row of the core and its column one name, and drops the margin. The labels found a named core. */
    private void take(Core core, boolean named) {
        boolean blocklike = !named && core.size() > 0 && core.value(0, 0) != 1 && grid.hasBothLabels();
        List<Remedy> advice = blocklike && head.areValues() ? List.of(NoSquare.BLOCK) : List.of();
        entries.adviseOnDiagonal(advice);
        Margin margin = new Margin(grid, core, named, entries);
        core.advising(() -> margin.requireClear(advice));
        boolean numbered = Arrays.stream(core.rows()).allMatch(i -> NumberReader.isNumber(grid.label(i)));
        if (grid.headerLine() == 0) {
            grid.names().addAll(Collections.nCopies(core.size(), ""));
        }
        boolean differ = false;
        for (int k = 0; k < core.size(); k++) {
            int i = core.rows()[k];
            String label = grid.label(i);
            String column = grid.name(core.columns()[k]);
            differ |= !column.equals(label);
            String name = label.isEmpty() || (numbered && !column.isEmpty()) ? column : label;
            grid.relabel(i, name);
            grid.names().set(core.columns()[k], name);
        }
        if (differ && grid.hasBothLabels()) {
            entries.note("The rows and the columns have different labels. They are matched by position, and named as"
                    + " the " + (numbered ? "columns" : "rows") + " are.");
        }
        margin.remove();
        grid.read(entries);
    }

    /** Where no header vouches for it, a last row that has no cells, or no column, may be margin. */
    private void requireLastRow() {
        int last = grid.height() - 1;
        int end = grid.lines().get(last).end();
        String name = grid.label(last);
        boolean extra = grid.headerLine() == 0
                && (grid.hasNumber(true, 0) || !grid.lines().get(0).kept(0).isEmpty())
                && end <= last
                && !grid.hasNumber(false, last);
        if (last > 0
                && (extra || (end == 0 && grid.isLabelled() && grid.hasNumber(false, 0)))
                && !grid.settings().keeps(name)) {
            InvalidTableException doubt = new InvalidTableException(
                    Code.AMBIGUOUS, grid.line(last), "the last row has no cell on the diagonal.");
            throw grid.isLabelled()
                    ? doubt.with(new Skipped().add(name).choice())
                    : doubt.with(
                            Remedy.use(Option.KEEP, name).when("If it is a variable"),
                            Remedy.use(Option.RANGE, grid.range(0, 0, last - 1, last - 1))
                                    .when("If not"));
        }
    }
}
