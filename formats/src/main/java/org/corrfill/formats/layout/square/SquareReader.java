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

/**
 * Reads a square, a triangle or a block. It turns the rows into a grid, finds the variables, drops what lies beside
 * them, and adds the pairs. Each step does its work or refuses the file.
 */
public record SquareReader(Head head, NumberGrid grid, EntryCollector entries) {
    public static void read(
            Head head, @Nullable Row header, Lookahead rows, int left, boolean labelled, EntryCollector entries) {
        NumberGrid grid = new GridReader(head, header, rows.ahead(), left, labelled, entries).read(rows);
        grid.tidy(entries.notes());
        new SquareReader(head, grid, entries).findVariables(header == null || !labelled ? "" : header.cell(left - 1));
        new AlignedSquare(grid).addTo(entries, head.quantity().absent());
    }

    /** Leaves only variables in the grid, with one name for each. The labels decide if they can, else the numbers. */
    private void findVariables(String corner) {
        Core named = Core.byNames(grid);
        if (named.showsSquare()) {
            new Triangles(grid).alignRight(named);
            take(named.grown());
            return;
        }
        Core found = Core.byNumbers(grid);
        boolean clear = found.size() > 0 && new Border(found, head.quantity()).isClear();
        if (grid.mayBeBlock() && !(clear ? found.hasOnes() : found.hasEnoughOnes())) {
            NoSquare.refuse(head, grid, corner);
            take(Core.at(grid, 0, 0, 0));
            return;
        }
        if (!clear) {
            takeUnclear(found, corner);
        } else if (grid.headerLine() > 0 || grid.isLabelled()) {
            take(found);
        } else {
            takeAll(found);
        }
        requireLastRow();
    }

    /** The numbers leave some rows or columns in doubt, so they are matched in order unless the square lies aside. */
    private void takeUnclear(Core found, String corner) {
        boolean sure = found.showsSquare();
        if (!sure) {
            NoSquare.refuse(head, grid, corner);
        }
        Triangles triangles = new Triangles(grid);
        triangles.alignRight(Core.inOrder(grid));
        if (grid.headerLine() == 0) {
            takeAll(found);
        } else if (sure && (grid.height() != grid.width() || found.rows()[0] != found.columns()[0])) {
            take(found);
        } else {
            take(grid.isLabelled() ? Core.inOrder(grid) : triangles.underHeader());
        }
    }

    /** Takes each row of a grid without a header as a variable. A refusal points to the square that was found. */
    private void takeAll(Core found) {
        requireNoList();
        grid.read(entries.numbers());
        found.advising(() -> new Triangles(grid).label(head, entries));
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

    /** Gives each row of the core and its column one name, and drops the margin. */
    private void take(Core core) {
        requireNoList();
        boolean blocklike = !core.named() && core.size() > 0 && core.value(0, 0) != 1 && grid.hasBothLabels();
        List<Remedy> advice = blocklike && head.quantity().isCorrelation() ? List.of(NoSquare.BLOCK) : List.of();
        entries.adviseOnDiagonal(advice);
        Border border = new Border(core, head.quantity());
        core.advising(() -> border.requireClear(advice));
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
            entries.notes()
                    .add("The rows and the columns have different labels. They are matched by position, and named as"
                            + " the " + (numbered ? "columns" : "rows") + " are.");
        }
        border.remove(entries.notes());
        grid.read(entries.numbers());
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
