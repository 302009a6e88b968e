package org.corrfill.completion.interior;

/**
 * Chooses the μ to head for, so that the smallest eigenvalue of X comes to a level.
 *
 * <p>The two are usually proportional, and then every step can aim anew. Fixed entries can make the eigenvalue much
 * less responsive, or more. Each goal is then reached before the next is chosen, by the secant rule within a bracket.
 */
final class LevelAim {
    /** How near the eigenvalue comes to its level, as a share of it. */
    private static final double WINDOW = 2e-4;

    /** After a full step this short, the eigenvalue is that of the path. */
    private static final double NEAR = 0.05;

    /** So many steps near the level show that the two are not proportional. */
    private static final int PATIENCE = 6;

    private final double level;
    private double low;
    private double high;

    /** The latest point near the path, or 0 before the first. */
    private double lastMu;

    private double lastReached;

    /** The power of the eigenvalue that μ grows with. */
    private double power = 1;

    private double goal;

    /** The steps that have ended near the level. */
    private int nearby;

    LevelAim(double level, double leastMu, double mostMu) {
        this.level = level;
        low = leastMu;
        high = mostMu;
    }

    /** The next goal, which is μ itself if that will do. */
    double next(double mu, double reached, double stepNorm) {
        nearby += reached > level / 2 && reached < 2 * level ? 1 : 0;
        boolean careful = power > 1.5 || nearby > PATIENCE;
        if (careful && stepNorm > NEAR) {
            return goal;
        }
        if (stepNorm < (careful ? NEAR : 10 * NEAR)) {
            double slope = Math.log(reached / lastReached) / Math.log(mu / lastMu);
            boolean moved = lastMu > 0 && Math.abs(mu / lastMu - 1) > 0.01;
            power = moved ? 1 / Math.max(1e-4, Math.min(careful ? 5 : 1, slope)) : power;
            lastMu = mu;
            lastReached = reached;
        }
        double ratio = level / reached;
        double change = Math.max(Math.min(ratio, 0.1), Math.min(Math.max(ratio, 10), Math.pow(ratio, power)));
        goal = Math.max(low, Math.min(high, mu * change));
        if (careful && Math.abs(ratio - 1) >= WINDOW) {
            low = ratio > 1 ? mu : low;
            high = ratio > 1 ? high : mu;
            goal = goal > low && goal < high ? goal : Math.sqrt(low * high);
        }
        goal = Math.abs(ratio - 1) < WINDOW || Math.abs(goal / mu - 1) < WINDOW ? mu : goal;
        return goal;
    }
}
