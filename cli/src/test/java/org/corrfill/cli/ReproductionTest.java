package org.corrfill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Does what a validator does with a report: pastes its command into a shell, and compares the hashes. */
class ReproductionTest {
    private static final String VIEWS = "../examples/views/";

    @TempDir
    Path folder;

    private Scratch files;
    private Path report;

    @BeforeEach
    void writeInputs() {
        files = new Scratch(folder);
        report = folder.resolve("report.html");
        files.file("lock.csv", "a,b\nEUR,GBP\n");
        files.file("more.csv", "a,b\nEUR,GBPEUR\n");
        files.file("cov.csv", ",X,Y,Z\nX,4,3.1,\nY,3.1,9,1.7\nZ,,1.7,1.1\n");
        files.pairs("change.csv", "X,Y,5.3");
        files.file("yz.csv", "a,b\nY,Z\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "complete ../examples/cross-currency.csv",
                "complete ../examples/simulation.xml",
                "complete ../examples/book/dollar.csv ../examples/book/sterling.csv ../examples/book/links.csv",
                "complete V/calibrated.csv --prior V/history.csv --bounds V/bounds.csv --tolerance 1e-3",
                "complete V/experts.csv --repair nearest --weights V/weights.csv --keep-signs --lock T/lock.csv"
                        + " --lock T/more.csv --max-iterations 5000",
                "complete V/experts.csv --repair SHRINK --min-eigenvalue 0.01 --digits 3",
                "complete ../examples/history/book.csv --history ../examples/history/prices.csv --from 2025-02-03"
                        + " --to 2025-06-30 --changes EQ:*=difference --step 5 --half-life 40 --min-overlap 20",
                "complete T/cov.csv --covariance --digits 2",
                "complete T/cov.csv --covariance --repair nearest --min-eigenvalue 0.5",
                "stress V/history.csv V/crisis.csv --lock T/lock.csv --bounds V/bounds.csv --digits 4",
                "stress T/cov.csv T/change.csv --covariance --lock T/yz.csv"
            })
    void theCommandOnThePagePrintsItsDownloadAndEveryInputHasItsHash(String line) throws Exception {
        String[] args = Arrays.stream(line.split(" "))
                .map(word -> word.replace("V/", VIEWS).replace("T/", folder + "/"))
                .toArray(String[]::new);
        Run first = reported("", args);
        String page = Files.readString(report);
        assertThat(first.status()).as(first.err()).isZero();
        assertThat(download(page, "matrix.csv")).isEqualTo(first.out());
        assertThat(Run.of(command(page)).out()).isEqualTo(first.out());
        for (String name :
                Arrays.stream(args).filter(word -> word.contains("/")).toList()) {
            assertThat(text(page)).contains(name + " " + sha256(Path.of(name)));
        }
    }

    @Test
    void theCommandOnAConflictsPageFindsTheSameConflict() throws Exception {
        String harsh = files.pairs("harsh.csv", "EUR,USD,0.9", "USD,GBP,-0.9");
        String lock = folder.resolve("lock.csv").toString();
        for (String[] args : List.of(
                new String[] {"complete", VIEWS + "experts.csv"},
                new String[] {"stress", VIEWS + "history.csv", harsh, "--lock", lock})) {
            Run first = reported("", args);
            String page = Files.readString(report);
            first.assertFailed(1, "No valid");
            assertThat(text(page)).contains(sha256(Path.of(args[1]))).doesNotContain("matrix.csv");
            assertThat(Run.of(command(page))).isEqualTo(first);
        }
    }

    @Test
    void optionsAreStatedWithTheirDefaultsAndFilesWithTheirRoles() throws Exception {
        reported("", "complete", VIEWS + "experts.csv", "--repair", "nearest", "--prior", VIEWS + "history.csv");
        assertThat(text(Files.readString(report)))
                .contains("known entries " + VIEWS + "experts.csv", "prior " + VIEWS + "history.csv")
                .contains("Covariances no (default) Repair nearest Eigenvalue floor 1e-6", "Keep signs no (default)")
                .contains("Locks none Weights none Bounds none Prior " + VIEWS, "Digits all (default) Tolerance 1e-10")
                .contains("Iteration limit", "Reading options none");
    }

    @Test
    void optionsKeepTheirPlacesWhetherOrNotTheyNameFiles() throws Exception {
        reported("", "complete", "../examples/history/book.csv", "--history", "../examples/history/prices.csv");
        assertThat(text(Files.readString(report))).contains("prices.csv Names of its columns their own From its first");
    }

    @Test
    void thePageDoesNotDependOnWhereTheOutputGoes() throws Exception {
        reported("", "complete", Run.EXAMPLE);
        Path other = folder.resolve("other.html");
        Run.of("complete", Run.EXAMPLE, "-o", folder + "/full.xlsx", "--layout", "pairs", "--report", "" + other);
        assertThat(other).hasSameBinaryContentAs(report);
    }

    @Test
    void awkwardNamesAndReadingOptionsSurviveTheShell() throws Exception {
        assumeTrue(File.separatorChar == '/');
        String name = files.file("it's <b>  $HOME\t1.csv", "a,b,old,new value\nX,Y,0.1,0.5\nY,Z,0.1,0.5\n");
        reported("", "complete", name, "--column", "new value");
        String page = Files.readString(report);
        assertThat(page).doesNotContain("<b>");
        assertThat(Run.of(command(page)).out()).isEqualTo(Run.COMPLETED_CHAIN);
    }

    @Test
    void standardInputIsHashedBeyondTheRangeThatIsReadAndACopyStandsInForIt() throws Exception {
        String input = Run.CHAIN + "remark,remark,remark\n".repeat(50_000);
        Path copy = Path.of(files.file("piped-1", input));
        reported(input, "complete", "-", "--range", "A1:C3");
        String page = Files.readString(report);
        assertThat(text(page)).contains("standard input: save its bytes as piped-1 " + sha256(copy));
        assertThat(command(page)).containsExactly("complete", "piped-1", "--range=A1:C3");
    }

    @Test
    void aWorkbookHasTheSameHashFromAFileAndFromAPipe() throws Exception {
        Path book = folder.resolve("book.xlsx");
        Run.of("complete", VIEWS + "history.csv", "-o", "" + book);
        reported("", "complete", "" + book);
        assertThat(report).content().contains(sha256(book));

        Path pipe = folder.resolve("pipe");
        assertThat(bash("mkfifo pipe").waitFor()).isZero();
        Process writer = bash("exec cat book.xlsx > pipe");
        try {
            Run run = reported("", "complete", VIEWS + "calibrated.csv", "--prior", "" + pipe);
            assertThat(run.status()).as(run.err()).isZero();
        } finally {
            writer.destroy();
        }
        assertThat(text(Files.readString(report))).contains("piped-1 " + sha256(book), "--prior=piped-1");
    }

    @Test
    void anInputThatTheResultReplacesIsHashedAsItWas() throws Exception {
        String name = files.file("chain.csv", Run.CHAIN);
        String before = sha256(Path.of(name));
        reported("", "complete", name, "-o", name);
        assertThat(text(Files.readString(report))).contains(name + " " + before);
    }

    @Test
    void theMovesOfAStressAreTheChangedEntriesAndThoseThatFollowed() throws Exception {
        reported(Run.CHAIN, "stress", "-", files.pairs("up.csv", "X,Y,0.8"), "--digits", "3", "--damping=0");
        assertThat(download(Files.readString(report), "moves.csv"))
                .isEqualTo("a,b,from,to\nX,Y,0.5,0.8\nX,Z,0.25,0.4\n");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.99989999, 0.99990001})
    void pageAndSummaryCallTheSameMatricesNearlySingular(double correlation) throws Exception {
        Run run = reported(Run.pairs("X,Y," + correlation), "complete", "-");
        assertThat(Files.readString(report).contains("nearly singular"))
                .isEqualTo(run.err().contains("nearly singular"))
                .isEqualTo(1 - correlation < 1e-4);
    }

    private Run reported(String input, String... args) {
        return Run.piped(
                input,
                Stream.concat(Arrays.stream(args), Stream.of("--report", "" + report))
                        .toArray(String[]::new));
    }

    /** The arguments into which a shell splits the page's command. */
    private String[] command(String page) throws IOException {
        String line = StringEscapeUtils.unescapeHtml4(find(page, "<pre id='command'>(.*)</pre>"));
        Process shell = bash("corrfill() { printf '%s\\0' \"$@\"; }; " + line);
        return new String(shell.getInputStream().readAllBytes(), UTF_8).split("\0");
    }

    private Process bash(String script) throws IOException {
        assumeTrue(new File("/bin/bash").canExecute(), "There is no Bash.");
        return new ProcessBuilder("/bin/bash", "-c", script)
                .directory(folder.toFile())
                .start();
    }

    private static String download(String page, String name) {
        String data = find(page, "download='" + name + "' href='data:text/csv;base64,([^']*)'");
        return new String(Base64.getDecoder().decode(data), UTF_8);
    }

    private static String find(String page, String pattern) {
        Matcher match = Pattern.compile(pattern).matcher(page);
        assertThat(match.find()).as(pattern).isTrue();
        return match.group(1);
    }

    private static String text(String page) {
        return StringEscapeUtils.unescapeHtml4(
                page.replaceAll("(?s)<(script|style).*?</\\1>", "").replaceAll("(<[^>]*>|\\s)++", " "));
    }

    private static String sha256(Path file) throws Exception {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    }
}
