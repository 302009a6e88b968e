package org.corrfill.completion.control;

/**
 * Every threshold that chooses between methods for the same answer. Work counts multiplications, which unlike time are
 * the same in every run. A test forces a method by replacing a value through {@link Control#with}.
 */
public enum Thresholds {
    /** The most rows in a Newton system of the interior-point method. With more, one step takes many seconds. */
    NEWTON_ROWS(8000),

    /** The share of that method's work that the quick methods get on a piece. Their operations are slower. */
    QUICK_SHARE(0.04),

    /** The work that they get at least: a millisecond's worth. */
    QUICK_WORK(2e6),

    /** Sweeps are given up if so many do not halve the error. At 0, none are made. */
    SWEEP_PATIENCE(25),

    /** How many times more a regression through the inverse costs than one of the same size on the neighbours. */
    INVERSE_REGRESSION(2),

    /** From this size of clique on, Newton's method on the fill is quicker than that on the dual. */
    FILL_NEWTON_CLIQUE(30),

    /** The most pairs in the fill for which that holds. */
    FILL_NEWTON_PAIRS(300),

    /** The most known terms for which conjugate gradients may factorise their system. With more, that takes seconds. */
    FACTORISED_TERMS(4000),

    /** With more terms under a nearly singular prior, the work before splitting is tried, in cubes of the size. */
    PRIOR_NEWTON_CUBES(100),

    /** From this work of the interior-point method on, extrapolation is tried first for a singular completion. */
    EXTRAPOLATION_WORK(1e9),

    /** The rounds of holding and releasing bounds, after which the interior-point method finds those that hold. */
    ACTIVE_SET_ROUNDS(8),

    /** From this work of the interior-point method on, the end of a line is sought in known cliques, or by cuts. */
    LINE_WORK(1e11),

    /** With so many moving pairs for each variable, splitting is then tried too. */
    LINE_SPLITTING_PAIRS(10),

    /** The share of that work that dual ascent gets first. */
    DUAL_ASCENT_SHARE(0.05),

    /** The most work for one end of the extremes of a figure: a few minutes' worth. */
    EXTREMES_WORK(1e12),

    /** The work that cutting down a conflict may take, beyond twice that of finding it: a few seconds' worth. */
    CONFLICT_WORK(1e10),

    /** From so many variables on, nearest looks for the few negative eigenvalues before it computes them all. */
    PARTIAL_SPECTRUM_SIZE(300),

    /** The steps after which the semismooth Newton method hands over. It needs about ten unless locks hold it back. */
    SEMISMOOTH_STEPS(50),

    /** Up to this work for the interior-point method, nearest does not try splitting first. */
    SPLITTING_WORK(2e8),

    /** Nor does it unless that work would pay for so many steps of splitting. */
    SPLITTING_STEPS(100),

    /** Up to this work, it follows a second path where the barrier moved a peg. That takes four times as long. */
    SECOND_PATH_WORK(2e8),

    /** Below this work for the interior-point method, a part is repaired whole, rather than around its conflicts. */
    WHOLE_PART_WORK(3e8),

    /** So is a part with a larger share of its pairs known, since its conflicts reach most variables. */
    WHOLE_PART_SHARE(0.75),

    /** The share of the work for the whole part that the rounds around its conflicts may take. */
    CONFLICT_ROUNDS_SHARE(0.3),

    /** From this work for the whole part on, a conflict is rid of its bystanders before it is repaired. */
    NARROWED_CONFLICT_WORK(5e10),

    /** Above this work, what splitting has repaired is not completed again by the interior-point method. */
    PLAIN_COMPLETION_WORK(1e11),

    /** Up to this floor, a repair moves the entries until the plain completion meets it, which is hardly further. */
    PLAIN_FLOOR(1e-5),

    /** It does so for any floor with more variables than this, where a dense completion would take minutes. */
    EXACT_FLOOR_SIZE(1000),

    /** The risks of a repair are checked by at most this many pairs of bumps, over the cube of the variables. */
    BUMP_WORK(5e7),

    /** The most work for a step of the primal method above a floor: ten seconds' worth. It takes about 60. */
    PRIMAL_STEP_WORK(5e10),

    /** Above a floor, so many for each variable may be factorised too, since every step there is dense. */
    FACTORISED_TERMS_EACH(6),

    /** From this share of known pairs on, a pattern that is not chordal is preconditioned as if all were known. */
    SCATTERED_SHARE(0.3);

    final double value;

    Thresholds(double value) {
        this.value = value;
    }
}
