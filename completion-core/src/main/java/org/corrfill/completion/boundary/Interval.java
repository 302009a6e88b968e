package org.corrfill.completion.boundary;

/**
 * The values from one end to the other.
 *
 * @param lower the least
 * @param upper the greatest
 */
public record Interval(double lower, double upper) {
    /**
     * The range of (a,c), where (a,b) and (b,c) range freely. A correlation is the cosine of an angle, and the two
     * angles combine by the triangle inequality on the sphere.
     */
    static Interval join(Interval x, Interval y) {
        double xNarrow = Math.acos(x.upper());
        double xWide = Math.acos(x.lower());
        double yNarrow = Math.acos(y.upper());
        double yWide = Math.acos(y.lower());
        return new Interval(
                xWide + yWide < Math.PI
                        ? cosine(x.lower(), y.lower(), -1)
                        : xNarrow + yNarrow > Math.PI ? cosine(x.upper(), y.upper(), -1) : -1,
                xNarrow > yWide
                        ? cosine(x.upper(), y.lower(), 1)
                        : yNarrow > xWide ? cosine(x.lower(), y.upper(), 1) : 1);
    }

    /** The cosine of the difference (sign 1) or the sum (sign −1) of the angles with these cosines. */
    private static double cosine(double x, double y, int sign) {
        return clamp(x * y + sign * Math.sqrt((1 - x) * (1 + x) * ((1 - y) * (1 + y))));
    }

    static double clamp(double correlation) {
        return Math.max(-1, Math.min(1, correlation));
    }
}
