package org.corrfill.formats.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.corrfill.completion.Diff;
import org.corrfill.completion.RepairResult.Move;

/** The largest moves between two days, each with a bar for every cause, and the inputs that changed. */
public final class DiffSection {
    private static final int CAUSES = 5;

    private DiffSection() {}

    public static Findings of(Diff diff, List<Diff.Explained<Move>> moves) {
        double widest = 0;
        for (Diff.Explained<Move> one : moves) {
            widest = Math.max(widest, Math.max(Math.abs(change(one.move())), Math.abs(rest(one))));
            widest = Math.max(
                    widest,
                    one.causes().isEmpty() ? 0 : Math.abs(one.causes().get(0).effect()));
        }
        StringBuilder rows = new StringBuilder();
        for (Diff.Explained<Move> one : moves) {
            rows.append(bar("th", pair(one.move()) + span(one.move()), change(one.move()), widest));
            for (Diff.Cause<Move> cause : one.causes().stream().limit(CAUSES).toList()) {
                rows.append(bar("td", name(cause), cause.effect(), widest));
            }
            if (one.causes().size() > CAUSES) {
                rows.append(bar("td", Html.count(one.causes().size() - CAUSES, "other cause"), rest(one), widest));
            }
        }
        String inputs = variables("Added variables", diff.addedVariables())
                + variables("Removed variables", diff.removedVariables())
                + pairs("Known on both days", diff.changedPairs())
                + pairs("Known on the later day only", diff.addedPairs())
                + pairs("Known on the earlier day only", diff.removedPairs());
        String picture =
                "<p>The completed entries that moved most. Under each are its causes, which add up to its move."
                        + " All bars have one scale.</p>\n"
                        + "<table class='causes'>\n" + rows + "</table>\n";
        return new Findings(
                Html.section(
                                "What changed",
                                moves.isEmpty() ? "<p>No move of a completed entry to list.</p>\n" : picture)
                        + (inputs.isEmpty() ? "" : Html.section("The inputs that changed", inputs)),
                List.of());
    }

    private static double rest(Diff.Explained<Move> one) {
        return one.causes().stream()
                .skip(CAUSES)
                .mapToDouble(Diff.Cause::effect)
                .sum();
    }

    private static String name(Diff.Cause<Move> cause) {
        Move input = cause.input();
        if (input == null) {
            return "the " + cause.kind().name().toLowerCase(Locale.ROOT)
                    + (cause.kind() == Diff.Kind.VARIABLES ? " that came or went" : "");
        }
        return (cause.kind() == Diff.Kind.BOUND ? "a bound on " : "") + pair(input) + span(input);
    }

    private static String bar(String tag, String label, double value, double widest) {
        double width = 50 * Math.abs(value) / widest;
        return Html.row(
                tag,
                label,
                String.format(Locale.ROOT, "%+.4f", value).replace('-', '−'),
                String.format(
                        Locale.ROOT,
                        "<div class='%s' style='margin-left:%.2f%%;width:%.2f%%'></div>",
                        value < 0 ? "down" : "up",
                        value < 0 ? 50 - width : 50,
                        width));
    }

    private static String variables(String heading, List<String> names) {
        return names.isEmpty() ? "" : "<p>" + heading + ": " + Html.names(names, Html.LISTED) + ".</p>\n";
    }

    private static String pairs(String heading, List<Move> moves) {
        String rows = moves.stream()
                .limit(Html.LISTED)
                .map(m -> Html.row(
                        "td", Html.name(m.a()), Html.name(m.b()), Html.number(m.from(), 6), Html.number(m.to(), 6)))
                .collect(Collectors.joining());
        return moves.isEmpty()
                ? ""
                : "<h3>" + heading + "</h3>\n" + Html.table("entries", rows, "Variable", "Variable", "From", "To")
                        + Html.rest(moves.size(), ", none of them further.");
    }

    private static String pair(Move move) {
        return "(" + Html.name(move.a()) + ", " + Html.name(move.b()) + ")";
    }

    private static String span(Move move) {
        return " from " + Html.number(move.from(), 4) + " to " + Html.number(move.to(), 4);
    }

    private static double change(Move move) {
        return move.to() - move.from();
    }
}
