package org.corrfill.formats.layout;

import org.corrfill.formats.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * What the first rows show, measured once for all layouts. Each part is null where they do not show it.
 *
 * @param head the rows themselves
 * @param heading a header that the next row confirms, as the titles of a list or the names of a square
 * @param frame a header whose names recur in one of several columns of labels
 * @param pairs two columns of names and one of values
 * @param grid numbers with at most one column of labels, which do not follow a header that names them
 */
record Evidence(
        Head head,
        @Nullable Heading heading,
        @Nullable Frame frame,
        @Nullable PairColumns pairs,
        @Nullable NumberGrid grid) {

    /** What a header says of the rows outweighs the mere count of their label columns. */
    static Evidence of(Head head) {
        Heading heading = Heading.find(head);
        if (heading != null && heading.kind() == Heading.Kind.TITLES) {
            return new Evidence(head, heading, null, PairColumns.under(head, heading.row()), null);
        }
        Frame frame = heading == null ? Frame.find(head) : null;
        boolean named = frame != null || (heading != null && heading.kind() == Heading.Kind.NAMES);
        if (named || head.body().isEmpty()) {
            return new Evidence(head, heading, frame, null, null);
        }
        PairColumns list = PairStart.find(head);
        return new Evidence(
                head, heading, null, list, list == null || list.couldBeSquare() ? NumberGrid.find(head) : null);
    }

    /** The match of a layout that is no list, unless an option asks for one. */
    Finding square(String choice, Finding.Reading reading) {
        if (head.settings().column() != null) {
            return Finding.nearly("It is a square, not a list of pairs. Leave out --column.");
        }
        return head.isGiven(ReadOptions.Layout.PAIRS)
                ? Finding.nearly("It is a square, not a list of pairs. Leave out --input-layout pairs.")
                : new Finding.Match(choice, reading);
    }
}
