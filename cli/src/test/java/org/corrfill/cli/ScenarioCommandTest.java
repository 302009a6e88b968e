package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioCommandTest {
    private static final String DESK = "../examples/desk-day/";

    private Scratch files;
    private String base;

    @BeforeEach
    void writeFiles(@TempDir Path folder) {
        files = new Scratch(folder);
        base = files.pairs("base.csv", "EQ:A,EQ:B,0.2", "EQ:A,FX:USD/JPY,0.5", "EQ:A,EQ:A:vol,-0.6");
    }

    /** The entries are (EQ:A,EQ:B), (EQ:A,FX:USD/JPY) and (EQ:B,FX:USD/JPY), with all that is not changed locked. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,b,correlation~FX:*,EQ:*,0.3 | 0.2 | 0.3 | 0.3",
                "a,b,Scale~*,*,1.2 | 0.24 | 0.6 | 0.12",
                "a;b;shift~EQ:*;FX:JPY/USD;0,1 | 0.2 | 0.4 | 0",
                "a,b,scale~FX:JPYUSD,EQ:A,0.5 | 0.2 | 0.25 | 0.1",
                "a,b,value~FX:JPY/USD,EQ:A,0.1~*,*,0.3~EQ:B,EQ:A,0.4 | 0.4 | 0.3 | 0.3",
                "a,b,value~*,*,0.3~EQ:B,*, | 0.2 | 0.3 | 0.1",
                "a,b,correlation,shift,scale~EQ:*,EQ:*,0.3,,~*,FX:*,,0.1,~EQ:B,FX:*,,,2 | 0.3 | 0.6 | 0.2",
                "a b scale~* * 0.5~* a footnote | 0.1 | 0.25 | 0.05"
            })
    void rowsActOnTheBaseInOrder(String rows, double equities, double first, double second) {
        double[][] matrix = Run.of("stress", base, file("c.csv", rows), "--lock", file("lock.csv", "a,b~*,*~*,*:vol"))
                .matrix();
        assertThat(new double[] {matrix[0][1], matrix[0][2], matrix[1][2], matrix[0][3]})
                .containsExactly(new double[] {equities, first, second, -0.6}, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,b,shift~EQ:*,FX:*,0.1~EQ:*,CR:*,0.1 | Line 3 | matches no variable",
                "a,b,shift~FX:*,FX:*,0.1 | Line 2 | no pair",
                "a,b,shift~FX:JPY/*,*,0.1 | Line 2 | the other way round: FX:USD/JPY",
                "a,b,shift~EQ:?,*,0.1 | Line 2 | not a variable",
                "a,b,scale~EQ:A,EQ:B,2~*,*,more | Line 3 | not a number",
                "a,b,shift~EQ:A,EQ:B, | Line 2 | not a number",
                "a,b,shift~EQ:A,EQ:B,0.1~EQ:B,EQ:A,0.2 | Line 3 | line 2",
                "a,b,shift,scale~*,*,0.1,2 | Line 2 | blank",
                "a,b,correlation~*,*,1.2 | line 2 | outside",
                "a,b,shift~,,-~EQ:*,FX:*,0.1 | Line 1 | a,b,shift",
                "shift,EQ:A,EQ:B~EQ:A,,0.1~EQ:B,0.1, | Line 1 | a,b,shift"
            })
    void wrongRowIsRefusedWithItsLine(String rows, String line, String fault) {
        Run.of("stress", base, file("c.csv", rows)).assertFailed(2, "c.csv", line, fault);
    }

    @Test
    void boundsLocksAndWeightsSayWhereAPatternMatchesNothing() {
        Run.of("complete", base, "--bounds", files.bounds("*,CR:*,0,1"))
                .assertFailed(2, "bounds.csv", "Line 2", "CR:*");
        Run.of("complete", base, "--repair=nearest", "--lock", file("l.csv", "a,b~*,CR:*"))
                .assertFailed(2, "l.csv", "Line 2", "CR:*");
        Run.of("complete", base, "--repair=nearest", "--weights", file("w.csv", "a,b,weight~*,CR:*,2"))
                .assertFailed(2, "w.csv", "Line 2", "CR:*");
    }

    @Test
    void laterBoundsReplaceThoseOfAPattern() {
        String bounds = files.bounds("*,*,0.6,", "*,*,,", "EQ:*,FX:JPY/USD,,-0.3");
        assertThat(Run.of("complete", base, "--bounds", bounds).matrix()[1][2]).isCloseTo(0.3, within(1e-9));
    }

    @Test
    void repairLocksTheKnownPairsOfAPatternButForLaterRows() {
        String conflict = file("conflict.csv", Run.CONFLICT);
        double[][] locked = Run.of(
                        "complete", conflict, "--repair=nearest", "--lock", file("l.csv", "a,b,locked~*,*,1~GBP,JPY,0"))
                .matrix();
        double[][] weighted = Run.of(
                        "complete",
                        conflict,
                        "--repair=nearest",
                        "--weights",
                        file("w.csv", "a,b,weight~*,*,0~USD,*,1"))
                .matrix();
        assertThat(locked[1][2]).isCloseTo(2 * 0.81 - 1, within(1e-4));
        assertThat(locked[0]).containsExactly(1, 0.9, 0.9, 0.1);
        assertThat(weighted[0]).containsExactly(1, 0.9, 0.9, 0.1);
    }

    @Test
    void resultsOfShiftsAndScalesAreCutAndRounded() {
        assertThat(Run.of("stress", base, file("c.csv", "a,b,shift~EQ:*,EQ:*,0.9"))
                        .matrix()[0][1])
                .isEqualTo(1);
        assertThat(Run.of("stress", base, file("c.csv", "a,b,scale~EQ:B,FX:*,1.234"), "--digits=2")
                        .matrix()[1][2])
                .isEqualTo(0.12);
    }

    @Test
    void shiftOfCovariancesIsThatOfTheirCorrelation() {
        String covariances = file("cov.csv", ",X,Y,Z~X,4,3,~Y,3,9,1.5~Z,,1.5,1");
        assertThat(Run.of("stress", covariances, file("c.csv", "a,b,shift~X,Y,0.25"), "--covariance")
                        .matrix()[0][1])
                .isCloseTo(0.75 * 6, within(1e-14));
        String[] harsh = {
            "stress", covariances, file("c.csv", "a,b,scale~*,*,-2"), "--covariance", "--repair=nearest", "--digits=3"
        };
        assertThat(Arrays.stream(Run.of(harsh).matrix()).flatMapToDouble(Arrays::stream))
                .allMatch(x -> x == Math.rint(x * 1000) / 1000);
    }

    @Test
    void priorCompletesTheBase() {
        String prior = files.pairs("prior.csv", "EQ:A,EQ:B,0.2", "EQ:A,FX:USD/JPY,0.5", "EQ:B,FX:USD/JPY,0.4");
        assertThat(Run.of("stress", base, file("c.csv", "a,b,shift~EQ:B,FX:*,0.1"), "--prior", prior)
                        .matrix()[1][2])
                .isCloseTo(0.5, within(1e-8));
        Run.of(
                        "stress",
                        file("bad.csv", Run.CONFLICT),
                        file("c.csv", "a,b,shift~USD,CHF,0.1"),
                        "--prior",
                        files.pairs("p.csv", "USD,CHF,0"))
                .assertFailed(1, "The base itself");
    }

    @Test
    void adviceOnAnImpossibleScenarioGivesTheNearestOne() {
        Path page = files.folder().resolve("page.html");
        List<String> words = new ArrayList<>(List.of(
                "stress",
                DESK + "book.csv",
                DESK + "scenario.csv",
                "--history",
                DESK + "prices.csv",
                "--lock",
                DESK + "book.csv",
                "--layout",
                "pairs",
                "--report",
                "" + page));
        Run.of(words.toArray(String[]::new)).assertFailed(1, "use --repair nearest");
        words.addAll(List.of("--repair", "nearest"));
        Run nearest = Run.of(words.toArray(String[]::new));
        assertThat(nearest.out()).contains("EQ:ATLAS/USD,EQ:RHINE/EUR,0.7,given", "FX:EUR/USD,FX:GBP/USD,0.84,given");
        assertThat(nearest.err()).contains("(EQ:RHINE/EUR,CR:YIELD/USD) from -0.9 to -0.8");
        assertThat(page).content().contains("What the scenario gave up");
    }

    private String file(String name, String rows) {
        return files.file(name, rows.replace('~', '\n') + "\n");
    }
}
