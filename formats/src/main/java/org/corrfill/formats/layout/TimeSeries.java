package org.corrfill.formats.layout;

import org.corrfill.formats.cells.Refusal;

/** Rows of a date, a name and a value. As pairs, they would make a variable of each date. */
final class TimeSeries implements TableLayout {
    @Override
    public Finding examine(Evidence evidence) {
        PairColumns pairs = evidence.pairs();
        return pairs == null || pairs.content() != PairColumns.Content.TIME_SERIES
                ? Finding.ABSENT
                : Finding.refused("a time series", refusal(pairs));
    }

    static Refusal refusal(PairColumns pairs) {
        return new Refusal(
                pairs.body().get(0).line(),
                "the file looks like a time series, not a list of pairs: " + pairs.shown(pairs.dates())
                        + " has dates, which never pair with each other. Give the correlations of one date, each with"
                        + " two names. If the dates are variables, put the list under the header a,b,correlation.\n"
                        + LayoutChooser.HISTORY);
    }
}
