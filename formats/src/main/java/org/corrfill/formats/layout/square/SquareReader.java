package org.corrfill.formats.layout.square;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.Skipped;
import org.corrfill.formats.layout.rows.Words;
import org.jspecify.annotations.Nullable;

/** Finds the square in a grid, by its labels where they mirror each other and else by its numbers, and reads it. */
public final class SquareReader {
    private final Head head;
    private final Grid grid;
    private final List<NumberRow> lines;
    private final Triangles triangles;
    private final EntryCollector entries;

    private SquareReader(Head head, Grid grid, EntryCollector entries) {
        this.head = head;
        this.grid = grid;
        this.entries = entries;
        lines = grid.lines();
        triangles = new Triangles(grid);
    }

    public static void read(
            Head head, @Nullable Row header, Lookahead rows, int left, boolean labelled, EntryCollector entries) {
        Grid grid = GridReader.read(head, header, rows, left, labelled, entries);
        grid.tidy(entries);
        entries.at(grid.headerLine());
        new SquareReader(head, grid, entries).read(header == null || !labelled ? "" : header.cell(left - 1));
    }

    private void read(String corner) {
        Core named = Core.byNames(grid);
        // A summary such as Mean may have both a row and a column in any table.
        boolean shared = Arrays.stream(named.columns()).anyMatch(j -> !Words.isSummary(grid.name(j)))
                || named.hasOnes()
                || (named.size() > 0 && named.size() >= Math.min(lines.size(), grid.width()) - 1 && !grid.mayBeBlock());
        Core core = shared ? named : Core.byNumbers(grid);
        Margin margin = shared || core.size() == 0 ? null : new Margin(grid, core, false, entries.areWeights());
        boolean clear = margin != null && margin.isClear();
        boolean ones = core.hasOnes() && (clear || core.size() >= Math.min(3, Math.min(lines.size(), grid.width())));
        boolean block = !shared && !ones && grid.mayBeBlock();
        if (block || (!shared && !ones && !clear)) {
            NoSquare.refuse(head, grid, corner);
        }
        requireNoList();
        if (block) {
            CrossBlock.read(grid, entries);
        } else if (shared || (named.size() > 0 && !clear)) {
            triangles.alignRight(named.rows(), statistics(named), grid.width());
            Core grown = named.grown();
            byLabels(grown, new Margin(grid, grown, true, entries.areWeights()), true);
        } else if (!grid.hasBothLabels()) {
            if (margin != null && clear) {
                margin.remove(entries);
            }
            byPlaces(clear ? null : core);
        } else if (margin != null
                && (clear || (ones && lines.size() != grid.width() && core.rows()[0] + core.columns()[0] > 0))) {
            byLabels(core, margin, false);
        } else {
            Core ordered = Core.inOrder(grid);
            triangles.alignRight(ordered.rows(), statistics(ordered), grid.width());
            byLabels(ordered, new Margin(grid, ordered, false, entries.areWeights()), false);
        }
    }

    /** How many columns before the core are not a variable's by their names or their words. */
    private int statistics(Core core) {
        return (int) IntStream.range(0, core.columns()[0])
                .takeWhile(j -> Words.isStatistic(grid.name(j)) || grid.isWords(j))
                .count();
    }

    private void requireNoList() {
        if (lines.size() > Limits.COLUMNS) {
            throw Limits.passed(
                    lines.get(Limits.COLUMNS).number(), "the table has more rows than", Limits.COLUMNS + " variables");
        }
        if (head.isListAsked()) {
            throw new Refusal(
                    head.line(),
                    "the table is a square, not a list of pairs. Leave out "
                            + (head.settings().column() == null ? "--input-layout pairs." : "--column."));
        }
    }

    /** Gives each row of the core and its column one name, so that every cell is found by its two labels. */
    private void byLabels(Core core, Margin margin, boolean named) {
        String advice = named || core.value(0, 0) == 1 || !head.areValues() ? "" : CrossBlock.ADVICE;
        if (!margin.isClear()) {
            throw margin.refusal(advice);
        }
        entries.adviseOnDiagonal(advice);
        boolean numbered = Arrays.stream(core.rows())
                .allMatch(i -> NumberReader.isNumber(lines.get(i).label()));
        Skipped differing = new Skipped();
        boolean differ = false;
        for (int k = 0; k < core.size(); k++) {
            NumberRow line = lines.get(core.rows()[k]);
            String column = grid.name(core.columns()[k]);
            if (!column.equals(line.label())) {
                differ = true;
                if (named && !Words.letters(column).equals(Words.letters(line.label()))) {
                    differing.add(line.label());
                }
                String name = numbered && !column.isEmpty() ? column : line.label();
                lines.set(core.rows()[k], line.named(name));
                grid.names().set(core.columns()[k], name);
            }
        }
        if (differ) {
            entries.note("The rows and the columns have different labels. They are matched by position, and named as"
                    + " the " + (numbered ? "columns" : "rows") + " are.");
        }
        differing.say(
                "Warning: these rows meet a column of another name on the diagonal, and are read as its variable",
                "",
                entries);
        margin.remove(entries);
        grid.read(entries);
        triangles.byLabels().addTo(entries);
    }

    /** With labels on one side at most, the shape of the rows says where they belong. */
    private void byPlaces(@Nullable Core candidate) {
        grid.read(entries);
        AlignedSquare square;
        try {
            if (grid.isLabelled()) {
                square = triangles.under(lines.stream().map(NumberRow::label).toList());
            } else {
                square = grid.names().isEmpty() ? triangles.unlabelled(entries) : triangles.under(grid.names());
            }
        } catch (Refusal e) {
            throw candidate == null ? e : candidate.advise(e);
        }
        square.addTo(entries);
    }
}
