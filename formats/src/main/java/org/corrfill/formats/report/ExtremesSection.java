package org.corrfill.formats.report;

import java.util.List;
import java.util.Locale;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Extremes;

/** How much of a figure rests on the completion: the range as a line, and the pairs that make it as bars. */
public final class ExtremesSection {
    private static final int LISTED = 10;

    private ExtremesSection() {}

    /** This section, and then those of the completion. */
    public static Findings of(Completion full, Extremes extremes, boolean constant) {
        String section = Html.section("How much rests on the completion", content(extremes));
        return new Findings(section + Findings.ofCompletion(full, constant).html(), List.of());
    }

    private static String content(Extremes extremes) {
        double low = extremes.lowest().value();
        double high = extremes.highest().value();
        String value = Html.number(extremes.value(), 6);
        List<Extremes.Driver> drivers = extremes.drivers(LISTED);
        if (drivers.isEmpty() || low == high) {
            return "<p>Nothing: the figure is " + value + " in every valid matrix that is allowed.</p>\n";
        }
        StringBuilder rows = new StringBuilder();
        for (Extremes.Driver driver : drivers) {
            rows.append(Html.row(
                    "td",
                    Html.name(driver.a()),
                    Html.name(driver.b()),
                    fixed("%.3f", driver.atLowest()),
                    fixed("%.3f", driver.atHighest()),
                    fixed("%.1f%%", 100 * driver.share()),
                    String.format(
                            Locale.ROOT,
                            "<div style='width:%.0fpx;height:12px;margin-top:4px;background:var(--accent)'></div>",
                            200 * Math.max(0, driver.share() / drivers.get(0).share()))));
        }
        double at = (extremes.value() - low) / (high - low);
        return String.format(
                        Locale.ROOT,
                        """
                        <p>The figure is %1$s at the completion. Over the valid matrices that have the known entries and
                        meet any limits, it runs from %2$s to %3$s.
                        Dual bounds prove that none is below %4$s
                        or above %5$s.</p>
                        <svg viewBox='0 0 1000 70' role='img' aria-label='The range of the figure'>
                        <rect x='10' y='28' width='980' height='14'/><circle cx='%6$.1f' cy='35' r='9'/>
                        <text x='%6$.1f' y='17' text-anchor='%7$s'>completion %1$s</text>
                        <text x='10' y='62'>lowest %2$s</text><text x='990' y='62' text-anchor='end'>highest %3$s</text>
                        </svg>
                        <h3>The unknown pairs to calibrate next</h3>
                        <p class='aside'>A pair's share of the span is its sensitivity times its move between the two
                        ends' matrices, over the sum of that for all pairs.</p>
                        """,
                        value,
                        Html.number(low, 6),
                        Html.number(high, 6),
                        Html.number(extremes.lowest().bound(), 9),
                        Html.number(extremes.highest().bound(), 9),
                        10 + 980 * at,
                        at < 0.1 ? "start" : at > 0.9 ? "end" : "middle")
                + Html.table("entries", rows, "Variable", "With", "At the lowest", "At the highest", "Share", "");
    }

    private static String fixed(String format, double number) {
        return String.format(Locale.ROOT, format, number).replace('-', '−');
    }
}
