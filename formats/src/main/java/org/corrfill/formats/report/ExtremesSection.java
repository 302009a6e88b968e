package org.corrfill.formats.report;

import java.util.List;
import org.corrfill.completion.Extremes;

/**
 * How much of a figure rests on the completion: the range as a line, and the pairs that make it as bars.
 *
 * @param x the completion's place on the line, and {@code anchor} the end of its label that stands there
 * @param drivers none if the figure is the same in every valid matrix
 */
record ExtremesSection(
        String figure,
        String lowest,
        String highest,
        String lowerBound,
        String upperBound,
        double x,
        String anchor,
        List<DriverBar> drivers,
        CompletionSections completion) {
    private static final int LISTED = 10;

    /** A pair's values at both ends, and its share of the span as text and as a width in pixels. */
    record DriverBar(String a, String b, String atLowest, String atHighest, String share, double width) {
        static DriverBar of(Extremes.Driver driver, Extremes.Driver largest) {
            return new DriverBar(
                    NameList.clip(driver.a()),
                    NameList.clip(driver.b()),
                    Numerals.padded(driver.atLowest(), 0),
                    Numerals.padded(driver.atHighest(), 0),
                    Numerals.percent(driver.share()),
                    Math.rint(200 * Math.max(0, driver.share() / largest.share())));
        }
    }

    static ExtremesSection of(Extremes extremes, CompletionSections completion) {
        double low = extremes.lowest().value();
        double high = extremes.highest().value();
        double step = (high - low) / 100;
        double at = (extremes.value() - low) / (high - low);
        List<Extremes.Driver> drivers = low == high ? List.of() : extremes.drivers(LISTED);
        return new ExtremesSection(
                Numerals.of(extremes.value(), step),
                Numerals.of(low, step),
                Numerals.of(high, step),
                Numerals.of(extremes.lowest().bound(), step),
                Numerals.of(extremes.highest().bound(), step),
                10 + 980 * at,
                at < 0.1 ? "start" : at > 0.9 ? "end" : "middle",
                drivers.stream().map(one -> DriverBar.of(one, drivers.get(0))).toList(),
                completion);
    }
}
