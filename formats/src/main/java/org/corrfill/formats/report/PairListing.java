package org.corrfill.formats.report;

import java.util.List;
import java.util.function.Function;
import org.corrfill.completion.RepairResult.Move;

/** A table of the first of some pairs, and how many {@code more} there are. The titles are those after the names. */
record PairListing(List<String> titles, List<ListedPair> rows, int more) {
    /** The most entries that a table lists. */
    static final int LISTED = 50;

    /** Two names, and what is said of them. */
    record ListedPair(String a, String b, List<String> cells) {
        static ListedPair of(String a, String b, String... cells) {
            return new ListedPair(NameList.clip(a), NameList.clip(b), List.of(cells));
        }
    }

    static <T> PairListing of(List<T> pairs, Function<T, ListedPair> row, String... titles) {
        return new PairListing(
                List.of(titles), pairs.stream().limit(LISTED).map(row).toList(), Math.max(0, pairs.size() - LISTED));
    }

    static PairListing ofMoves(List<Move> moves, String from, String to) {
        return of(moves, PairListing::row, from, to, "Change");
    }

    /** Whether the pairs pass what a download holds, beyond which they are not counted. */
    boolean uncounted() {
        return rows.size() + more > MoveTable.MOST_MOVES;
    }

    private static ListedPair row(Move move) {
        double change = move.to() - move.from();
        return ListedPair.of(
                move.a(),
                move.b(),
                Numerals.padded(move.from(), change),
                Numerals.padded(move.to(), change),
                Numerals.signed(change));
    }
}
