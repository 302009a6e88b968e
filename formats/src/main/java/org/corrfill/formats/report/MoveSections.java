package org.corrfill.formats.report;

import java.util.List;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;

/** The tables of the largest moves of a repair or a stress. */
final class MoveSections {
    private MoveSections() {}

    static String ofRepair(RepairResult repair) {
        String heading = "What the repair moved";
        if (repair.moves().isEmpty()) {
            return Html.section(heading, "<p>No repair was needed.</p>\n");
        }
        String method = repair.shrinkFactor().isPresent()
                ? "Unlocked entries were shrunk towards the prior, or to 0 without one, by the factor "
                        + Html.number(repair.shrinkFactor().getAsDouble(), 10) + "."
                : "The nearest repair changes the given entries as little as any locks, weights and bounds allow.";
        return Html.section(
                heading,
                "<p>" + method + " They moved by a Frobenius distance of " + Html.number(repair.distance(), 8)
                        + ". The largest change comes first.</p>\n" + table(repair.moves(), "Given", "Repaired"));
    }

    static String ofStress(List<Move> set, List<Move> followed) {
        return Html.section("What the stress changed", table(set, "Base", "Stressed"))
                + Html.section("What followed", table(followed, "Base", "Stressed"));
    }

    static String ofPrior(List<Move> departures) {
        return departures.isEmpty()
                ? ""
                : "<p>These completed entries depart most from the prior.</p>\n"
                        + table(departures, "Prior", "Completed");
    }

    private static String table(List<Move> moves, String from, String to) {
        if (moves.isEmpty()) {
            return "<p>Nothing.</p>\n";
        }
        StringBuilder rows = new StringBuilder();
        for (Move move : moves.subList(0, Math.min(Html.LISTED, moves.size()))) {
            rows.append(Html.row(
                    "td",
                    Html.name(move.a()),
                    Html.name(move.b()),
                    Html.number(move.from(), 8),
                    Html.number(move.to(), 8),
                    (move.to() > move.from() ? "+" : "") + Html.number(move.to() - move.from(), 4)));
        }
        String more = moves.size() > MoveTable.MOST_MOVES
                ? "<p class='aside'>And many more, none of which moved further.</p>\n"
                : Html.rest(
                        moves.size(), ", none of which moved further. <a href='#reproduce'>Download the moves</a>.");
        return Html.table("entries", rows, "Variable", "Variable", from, to, "Change") + more;
    }
}
