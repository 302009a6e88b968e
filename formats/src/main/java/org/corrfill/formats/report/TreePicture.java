package org.corrfill.formats.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.graph.CliqueTree;

/** A clique tree as SVG, growing from left to right: in labelled boxes where they fit, and otherwise in dots. */
final class TreePicture {
    private static final int WIDTH = 1000;
    private static final int MOST_COLUMNS = 5;
    private static final int MOST_ROWS = 16;
    private static final int MOST_DOTS = 2000;
    private static final int ROW_HEIGHT = 58;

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

    String html() {
        if (tree.size() > MOST_DOTS) {
            return "<p class='aside'>A tree of more than " + Html.count(MOST_DOTS) + " cliques is not drawn.</p>\n";
        }
        return columns <= MOST_COLUMNS && rows <= MOST_ROWS ? boxes() : dots();
    }

    private int deepest() {
        return IntStream.range(0, depth.length)
                .boxed()
                .max(Comparator.comparingInt(k -> depth[k]))
                .orElseThrow();
    }

    private String boxes() {
        int gap = columns <= 3 ? 90 : 40;
        int longest = tree.cliques().stream()
                .mapToInt(names -> String.join(", ", names).length())
                .max()
                .orElse(0);
        int width = Math.min(Math.max(150, 7 * longest + 56), (WIDTH - 2 - (columns - 1) * gap) / columns);
        int left = (WIDTH + gap - columns * (width + gap)) / 2;
        int letters = (width - 20) / 7;
        StringBuilder shapes = new StringBuilder();
        for (int k : order) {
            double x = left + depth[k] * (width + gap);
            double y = (row[k] + 0.5) * ROW_HEIGHT;
            int parent = tree.parent(k);
            if (parent >= 0) {
                double from = (row[parent] + 0.5) * ROW_HEIGHT;
                shapes.append(svg("<path d='M%.1f %.1fh%dV%.1fH%.1f'/>", x - gap, from, gap / 2, y, x));
            }
            String remark = parent < 0
                    ? Html.count(tree.members(k).length, "variable")
                    : "shares " + line(tree.separator(k), letters - 7);
            shapes.append("<g>" + tooltip(k))
                    .append(svg("<rect x='%.1f' y='%.1f' width='%d' height='46' rx='6'/>", x, y - 23, width))
                    .append(svg("<text x='%.1f' y='%.1f'>", x + 10, y - 4))
                    .append(line(PatternSection.members(tree, k), letters) + "</text>")
                    .append(svg("<text class='aside' x='%.1f' y='%.1f'>%s</text></g>\n", x + 10, y + 13, remark));
        }
        return frame(rows * ROW_HEIGHT, shapes);
    }

    /** Rings around the root, which leave far more room for leaves than a column does. */
    private String dots() {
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
        StringBuilder links = new StringBuilder();
        StringBuilder dots = new StringBuilder();
        for (int k : order) {
            int parent = tree.parent(k);
            if (parent >= 0) {
                links.append(svg("M%.1f %.1fL%.1f %.1f", x[parent], y[parent], x[k], y[k]));
            }
            dots.append("<g>" + tooltip(k) + svg("<circle cx='%.1f' cy='%.1f' r='%.1f'/>", x[k], y[k], radius))
                    .append(
                            radius < 9
                                    ? ""
                                    : svg("<text class='dot' x='%.1f' y='%.1f'>%d</text>", x[k], y[k] + 3.5, number[k]))
                    .append("</g>\n");
        }
        return frame(height, "<path class='thin' d='" + links + "'/>\n" + dots)
                + "<p class='aside'>Each dot is a clique. Point at one for its variables.</p>\n";
    }

    private String tooltip(int clique) {
        return "<title>Clique " + number[clique] + ": " + line(PatternSection.members(tree, clique), 300) + "</title>";
    }

    /** As many names as fit in so many letters, and a count of the rest. */
    private static String line(List<String> names, int letters) {
        for (int kept = Math.min(names.size(), letters / 3); ; kept--) {
            String rest = kept < names.size() ? " +" + (names.size() - kept) : "";
            String line = names.stream()
                            .limit(kept)
                            .map(name -> Html.clip(name, letters - rest.length()))
                            .collect(Collectors.joining(", "))
                    + rest;
            if (kept <= 1 || line.length() <= letters) {
                return Html.text(line);
            }
        }
    }

    private static String frame(int height, CharSequence shapes) {
        return "<svg viewBox='0 0 " + WIDTH + " " + height + "' role='img' aria-label='The clique tree'>\n" + shapes
                + "</svg>\n";
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    private static String svg(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
