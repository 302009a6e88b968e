package org.corrfill.formats.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.graph.CliqueTree;
import org.jspecify.annotations.Nullable;

/** The layout of a clique tree, growing from left to right: in labelled boxes where they fit, and otherwise in dots. */
final class TreePicture {
    static final int MOST_DOTS = 2000;

    private static final int WIDTH = 1000;
    private static final int MOST_COLUMNS = 5;
    private static final int MOST_ROWS = 16;
    private static final int ROW_HEIGHT = 58;

    /** The shapes of a picture, which are either boxes or dots. */
    record TreeDrawing(double height, List<CliqueBox> boxes, List<CliqueDot> dots) {}

    /** A clique's box, by its left side and its middle, with two lines of text. */
    record CliqueBox(
            String title,
            double x,
            double y,
            double width,
            String names,
            String remark,
            @Nullable TreeLink link) {
        /** Where the line from the parent turns. */
        double bend() {
            return link == null ? x : (link.fromX() + x) / 2;
        }
    }

    /** A clique's dot, which shows its number if it has room. */
    record CliqueDot(
            String title,
            double x,
            double y,
            double radius,
            int number,
            @Nullable TreeLink link) {
        boolean numbered() {
            return radius >= 9;
        }
    }

    /** Where the line from a clique's parent starts. */
    record TreeLink(double fromX, double fromY) {}

    final CliqueTree tree;
    /** The cliques, each before its descendants. */
    final int[] order;
    /** Each clique's place in that order, from 1. */
    final int[] number;

    private final int[] depth;
    /** Each leaf has a row of its own, and a parent is halfway between its outer children. */
    private final double[] row;

    private final int columns;
    private final int rows;

    private TreePicture(CliqueTree tree) {
        this.tree = tree;
        int size = tree.size();
        order = new int[size];
        number = new int[size];
        depth = new int[size];
        row = new double[size];
        List<List<Integer>> children = new ArrayList<>();
        Deque<Integer> waiting = new ArrayDeque<>();
        IntStream.range(0, size).forEach(k -> children.add(new ArrayList<>()));
        for (int k = size - 1; k >= 0; k--) {
            if (tree.parent(k) < 0) {
                waiting.push(k);
            } else {
                children.get(tree.parent(k)).add(k);
            }
        }
        int leaves = 0;
        for (int at = 0; at < size; at++) {
            int k = waiting.pop();
            order[at] = k;
            number[k] = at + 1;
            depth[k] = tree.parent(k) < 0 ? 0 : depth[tree.parent(k)] + 1;
            children.get(k).forEach(waiting::push);
            if (children.get(k).isEmpty()) {
                row[k] = leaves++;
            }
        }
        for (int at = size - 1; at >= 0; at--) {
            List<Integer> below = children.get(order[at]);
            if (!below.isEmpty()) {
                row[order[at]] = (row[below.get(0)] + row[below.get(below.size() - 1)]) / 2;
            }
        }
        rows = leaves;
        columns = Arrays.stream(depth).max().orElse(0) + 1;
    }

    /** Hangs the deepest part from the middle of its longest path, which takes the fewest columns. */
    static TreePicture of(CliqueTree tree) {
        TreePicture fromEnd = new TreePicture(tree.rootedAt(new TreePicture(tree).deepest()));
        int middle = fromEnd.deepest();
        for (int steps = fromEnd.depth[middle] / 2; steps > 0; steps--) {
            middle = fromEnd.tree.parent(middle);
        }
        return new TreePicture(tree.rootedAt(middle));
    }

    /** Null if there are too many cliques. */
    @Nullable
    TreeDrawing drawing() {
        if (tree.size() > MOST_DOTS) {
            return null;
        }
        return columns <= MOST_COLUMNS && rows <= MOST_ROWS ? boxes() : dots();
    }

    List<String> members(int clique) {
        return Arrays.stream(tree.members(clique))
                .mapToObj(tree.graph().variables()::get)
                .toList();
    }

    private int deepest() {
        return IntStream.range(0, depth.length)
                .boxed()
                .max(Comparator.comparingInt(k -> depth[k]))
                .orElseThrow();
    }

    private TreeDrawing boxes() {
        int gap = columns <= 3 ? 90 : 40;
        int longest = tree.cliques().stream()
                .mapToInt(names -> String.join(", ", names).length())
                .max()
                .orElse(0);
        int width = Math.min(Math.max(150, 7 * longest + 56), (WIDTH - 2 - (columns - 1) * gap) / columns);
        int left = (WIDTH + gap - columns * (width + gap)) / 2;
        int letters = (width - 20) / 7;
        List<CliqueBox> boxes = new ArrayList<>();
        for (int k : order) {
            double x = left + depth[k] * (width + gap);
            int parent = tree.parent(k);
            String remark = parent < 0
                    ? Numerals.count(tree.members(k).length, "variable")
                    : "shares " + line(tree.separator(k), letters - 7);
            TreeLink link = parent < 0 ? null : new TreeLink(x - gap, (row[parent] + 0.5) * ROW_HEIGHT);
            boxes.add(new CliqueBox(
                    tooltip(k), x, (row[k] + 0.5) * ROW_HEIGHT, width, line(members(k), letters), remark, link));
        }
        return new TreeDrawing(rows * ROW_HEIGHT, boxes, List.of());
    }

    /** Rings around the root, which leave far more room for leaves than a column does. */
    private TreeDrawing dots() {
        boolean oneRoot = Arrays.stream(depth).filter(d -> d == 0).count() == 1;
        int height = rows <= 2 ? 60 : 560;
        double step = (rows <= 2 ? 480.0 : 265.0) / Math.max(1, oneRoot ? columns - 1 : columns);
        double[] x = new double[order.length];
        double[] y = new double[order.length];
        for (int k : order) {
            double reach = step * (oneRoot ? depth[k] : depth[k] + 1);
            double angle = 2 * Math.PI * row[k] / rows;
            x[k] = WIDTH / 2.0 + reach * StrictMath.cos(angle) * (rows <= 2 ? 1 : 1.7);
            y[k] = height / 2.0 + (rows <= 2 ? 0 : reach * StrictMath.sin(angle));
        }
        double radius = Math.max(1.5, Math.min(11, Math.min(step / 2.6, 700.0 / rows)));
        List<CliqueDot> dots = new ArrayList<>();
        for (int k : order) {
            int parent = tree.parent(k);
            TreeLink link = parent < 0 ? null : new TreeLink(x[parent], y[parent]);
            dots.add(new CliqueDot(tooltip(k), x[k], y[k], radius, number[k], link));
        }
        return new TreeDrawing(height, List.of(), dots);
    }

    private String tooltip(int clique) {
        return "Clique " + number[clique] + ": " + line(members(clique), 300);
    }

    /** As many names as fit in so many letters, and a count of the rest. */
    private static String line(List<String> names, int letters) {
        for (int kept = Math.min(names.size(), letters / 3); ; kept--) {
            String rest = kept < names.size() ? " +" + (names.size() - kept) : "";
            String line = names.stream()
                            .limit(kept)
                            .map(name -> NameList.clip(name, letters - rest.length()))
                            .collect(Collectors.joining(", "))
                    + rest;
            if (kept <= 1 || line.length() <= letters) {
                return line;
            }
        }
    }
}
