package org.corrfill.formats.report;

import static org.corrfill.formats.report.Headline.counts;
import static org.corrfill.formats.report.Headline.figure;
import static org.corrfill.formats.report.Headline.figures;
import static org.corrfill.formats.report.Headline.unknowns;
import static org.corrfill.formats.report.Headline.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.corrfill.completion.ConflictException;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** What a report says about entries that no valid matrix has. */
final class ConflictSections {
    private static final int NAMED = 8;

    private ConflictSections() {}

    static String of(PartialCorrelation known, ConflictException conflict, Map<Integer, String> files) {
        CorrelationGraph fault = conflict.entries().graph();
        double[] values = conflict.entries().values();
        List<String> names = fault.variables();
        boolean[] bounds = new boolean[values.length];
        boolean bounded = false;
        for (int p = 0; p < values.length; p++) {
            bounds[p] = conflict.isBound(names.get(fault.first(p)), names.get(fault.second(p)));
            bounded |= bounds[p];
        }
        if (bounded && values.length == 1) {
            return verdict("bad", "An entry is outside its bounds.", Html.text(String.valueOf(conflict.getMessage())))
                    + HeatMap.ofConflict(known, conflict.entries()).html(false)
                    + PatternSection.of(known.graph());
        }
        double[][] weights = bounded ? conflict.certificate() : new double[0][];
        String[] titles = {"Variable", "Variable", bounded ? "Given, or bound" : "Given", "File"};
        int columns = titles.length - (files.isEmpty() ? 1 : 0);
        StringBuilder rows = new StringBuilder();
        for (int p = 0; p < Math.min(Html.LISTED, values.length); p++) {
            String side = !bounds[p] ? "" : weights[fault.first(p)][fault.second(p)] > 0 ? "at most " : "at least ";
            String[] cells = {
                Html.name(names.get(fault.first(p))),
                Html.name(names.get(fault.second(p))),
                side + Html.number(values[p], 10),
                Html.text(files.getOrDefault(p, ""))
            };
            rows.append(Html.row("td", Arrays.copyOf(cells, columns)));
        }
        String eigenvalue = Html.number(conflict.smallestEigenvalue(), 6);
        String change = Html.number(conflict.smallestChange(), 3);
        return verdict(
                        "bad",
                        "No valid correlation matrix has these entries" + (bounded ? " and bounds." : "."),
                        "The conflict is among " + Html.names(conflict.variables(), NAMED) + ".")
                + figures(
                        counts(known.graph(), "unknown"),
                        figure(
                                "Entries at fault",
                                Html.count(values.length),
                                "among " + Html.count(fault.size(), "variable")),
                        figure(
                                "Smallest eigenvalue",
                                eigenvalue,
                                unknowns(fault) == 0 && !bounded
                                        ? "of their block"
                                        : "at most, however their block is filled"),
                        figure("Change needed", change, "or more, in at least one entry"),
                        figure("Filling with zeros", "Not valid", "nor is any other filling"))
                + Html.section(
                        "The entries at fault",
                        (bounded
                                        ? "<p>These cannot all hold. Widen a bound. The map shows each at its end."
                                        : "<p>These entries cannot all hold. Change one of them, or repair the matrix.")
                                + " The input may hold further conflicts."
                                + (conflict.isMinimal()
                                        ? ""
                                        : " There are too many to try each one, so some may be bystanders.")
                                + "</p>\n"
                                + Html.table("entries", rows, Arrays.copyOf(titles, columns))
                                + Html.rest(values.length, "."))
                + HeatMap.ofConflict(known, conflict.entries()).html(false)
                + PatternSection.of(known.graph());
    }
}
