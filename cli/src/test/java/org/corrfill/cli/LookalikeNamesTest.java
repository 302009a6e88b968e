package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Names that differ only in letter case, a final stop or their Unicode form. */
class LookalikeNamesTest {
    private static final String COMPOSED = "Z\u00FCrich";
    private static final String DECOMPOSED = "Zu\u0308rich";

    @TempDir
    Path folder;

    private Scratch files;

    @BeforeEach
    void makeScratch() {
        files = new Scratch(folder);
    }

    @ParameterizedTest
    @CsvSource({"USD,usd", "Acme Corp,Acme Corp.", "USD,ＵＳＤ"})
    void lookalikesInAListAreRefusedAndEachAdviceSettlesThem(String one, String other) {
        String list = Run.pairs("X," + one + ",0.5", other + ",Y,0.5");
        Run.piped(list, "complete", "-")
                .assertFailed(2, one + "\" on line 2", other + "\" on line 3", "spell them alike", "as a pair");
        assertThat(Run.piped(list.replace(other, one), "complete", "-").matrix()[0])
                .containsExactly(1, 0.5, 0.25);
        assertThat(Run.piped(list + one + "," + other + ",\n", "complete", "-").matrix()[0])
                .containsExactly(1, 0.5, 0, 0);
    }

    @Test
    void aOneBetweenTwoSpellingsMayBeADiagonal() {
        Run.piped(Run.pairs("usd,USD,1", "usd,X,0.5"), "complete", "-").assertFailed(2, "one variable or two");
        String mixed = Run.pairs(COMPOSED + "," + DECOMPOSED + ",1", "X," + DECOMPOSED + ",0.5");
        assertThat(Run.piped(mixed, "complete", "-").matrix()[0]).containsExactly(1, 0.5);
    }

    @Test
    void aTriangleWithoutItsDiagonalShowsThatTwoCasesAreTwoVariables() {
        assertThat(Run.piped(",x,Y\nY,0.5\nX,0.2,0.1\n", "complete", "-").matrix()[0])
                .containsExactly(1, 0.5, 0.2);
    }

    @Test
    void anyMergedFileMayShowThatTwoCasesAreTwoVariables() {
        String upper = files.pairs("upper.csv", "X,USD,0.5");
        String lower = files.pairs("lower.csv", "X,Y,0", "usd,Y,0.5");
        Run.of("complete", upper, lower)
                .assertFailed(2, "\"USD\" on line 2 of " + upper, "\"usd\" on line 3 of " + lower);
        String square = files.file("square.csv", ",USD,usd\nUSD,1,\nusd,,1\n");
        assertThat(Run.of("complete", upper, lower, square).matrix()[0]).containsExactly(1, 0.5, 0, 0);
        String list = files.pairs("list.csv", "X,USD,0.5", "usd,Y,0.5");
        assertThat(Run.of("complete", list, square).matrix()[0]).containsExactly(1, 0.5, 0, 0);
    }

    @Test
    void sideFilesMayUseTwoCasesThatTheInputShowsApart() {
        String known = files.pairs("known.csv", "USD,usd,0.1", "USD,X,0", "usd,Y,0");
        String side = files.pairs("side.csv", "USD,Y,0.3", "usd,X,0.2");
        assertThat(Run.of("stress", known, side).matrix()[0][3]).isEqualTo(0.3);
        assertThat(Run.of("complete", known, "--prior", side).matrix()[0][3]).isBetween(0.25, 0.35);
    }

    @Test
    void anotherCaseIsRefusedWhereverNamesAreMatched() {
        for (List<String> command : commands("USD", "usd")) {
            Run.of(command.toArray(String[]::new)).assertFailed(2, "USD", "usd");
        }
    }

    @Test
    void anotherUnicodeFormGivesTheSameResultWhereverNamesAreMatched() {
        List<String> expected = outputs(DECOMPOSED);
        assertThat(outputs(COMPOSED)).isEqualTo(expected);
    }

    @Test
    void twoUnicodeFormsInOneListAreOneVariable() {
        Run run = Run.piped(Run.pairs("X," + DECOMPOSED + ",0.5", COMPOSED + ",Z,0.5"), "complete", "-");
        assertThat(run.out()).isEqualTo(Run.COMPLETED_CHAIN.replace("Y", DECOMPOSED));
    }

    @ParameterizedTest
    @ValueSource(strings = {"square.csv", "square.xlsx", "pairs.csv", "pairs.xlsx"})
    void writtenLookalikesOpenWholeEvenIfTheyArePegged(String name) {
        String square =
                ",a,A,%1$s,%2$s\na,1,1,0,0\nA,1,1,0,0\n%1$s,0,0,1,1\n%2$s,0,0,1,1\n".formatted(COMPOSED, DECOMPOSED);
        String written = folder.resolve(name).toString();
        Run.piped(square, "complete", "-", "--layout", name.substring(0, name.indexOf('.')), "-o", written);
        assertThat(Run.of("complete", written).out()).isEqualTo(square);
    }

    private List<String> outputs(String other) {
        return commands(DECOMPOSED, other).stream()
                .map(command -> Run.of(command.toArray(String[]::new)))
                .peek(run -> assertThat(run.status()).as(run.err()).isZero())
                .map(run -> run.out().replace(COMPOSED, DECOMPOSED))
                .toList();
    }

    /** The known entries have one name, and every other file or argument has the other. */
    private List<List<String>> commands(String name, String other) {
        String known = files.pairs("known.csv", name + ",X,0.5", "X,Y,0.5");
        String broken = files.pairs("broken.csv", name + ",X,0.9", "X,Y,0.9", name + ",Y,-0.9");
        String side = files.pairs("side.csv", other + ",Y,0.4");
        return List.of(
                List.of("complete", known, side),
                List.of("complete", known, "--prior", side),
                List.of("complete", known, "--bounds", files.bounds(other + ",Y,0.4,1")),
                List.of("complete", broken, "--repair", "nearest", "--lock", side),
                List.of("complete", broken, "--repair", "nearest", "--weights", side),
                List.of("stress", known, side),
                List.of("graph", known, side),
                List.of("diff", files.pairs("old.csv", other + ",X,0.4", "X,Y,0.5"), known),
                List.of("explain", known, other, "Y"));
    }
}
