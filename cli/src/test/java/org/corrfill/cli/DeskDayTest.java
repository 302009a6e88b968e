package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Risk, the daily change and batch options, each against plain runs of {@code complete}. */
class DeskDayTest {
    private static final String BOOK = "../examples/desk-day/book.csv";
    private static final String TOMORROW = "../examples/desk-day/book-tomorrow.csv";
    private static final String PRICES = "../examples/desk-day/prices.csv";
    private static final String PRICE = "../examples/desk-day/sensitivities.csv";
    private static final double BUMP = 1e-4;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"", "--history " + PRICES, "--history " + PRICES + " --min-eigenvalue 0.12 --repair nearest"})
    void riskToAGivenPairIsThatOfBumpingIt(String options) throws IOException {
        List<String> rows = Files.readAllLines(Path.of(BOOK));
        List<Map<String, Object>> risks =
                list(json("risk " + BOOK + " --sensitivities " + PRICE + " " + options), "risks");
        for (int row = 1; row < rows.size(); row += 3) {
            String[] pair = rows.get(row).split(",");
            assertThat(find(risks, pair[0], pair[1], "given"))
                    .as(rows.get(row))
                    .isCloseTo(bumped(rows, row, "complete %s " + options, PRICE), within(5.0));
        }
    }

    @Test
    void riskToTheHistoryIsThatOfBumpingItsEstimate() throws IOException {
        List<String> rows = run("estimate " + PRICES + " --layout pairs")
                .out()
                .lines()
                .map(line -> line.substring(0, line.lastIndexOf(',')))
                .toList();
        Map<String, Object> answer = json("risk " + BOOK + " --history " + PRICES + " --sensitivities " + PRICE);
        List<Map<String, Object>> risks = list(answer, "risks");
        for (int row = 1; row < rows.size(); row += 13) {
            String[] pair = rows.get(row).split(",");
            assertThat(find(risks, pair[0], pair[1], "prior"))
                    .as(rows.get(row))
                    .isCloseTo(bumped(rows, row, "complete " + BOOK + " --prior %s", PRICE), within(5.0));
        }
        assertThat(sum(list(answer, "buckets"), "risk")).isCloseTo(sum(risks, "risk"), within(1e-6));
        assertThat(list(answer, "buckets").get(0))
                .containsEntry("a", "CR")
                .containsEntry("b", "EQ")
                .containsEntry("direct", -51000.0);
    }

    @Test
    void besideAPegTheOtherPairsKeepTheirRisk() throws IOException {
        Scratch files = new Scratch(folder);
        String command = "risk " + files.pairs("peg.csv", "A,B,1", "B,C,0.5", "C,D,0.4") + " --sensitivities "
                + files.file("price.csv", "a,b,sensitivity\nA,D,1000\n");
        Map<String, Object> answer = json(command);
        assertThat(find(list(answer, "risks"), "B", "C", "given")).isCloseTo(400, within(1e-6));
        assertThat(find(list(answer, "risks"), "C", "D", "given")).isCloseTo(500, within(1e-6));
        assertThat(answer).containsEntry("withoutDerivative", List.of(List.of("A", "B")));
        Path table = folder.resolve("risks.csv");
        assertThat(run(command + " -o " + table).out()).contains("no derivative", "(A,B)");
        assertThat(Files.readString(table)).startsWith("a,b,risk,source\nC,D,").endsWith("A,B,,given\n");
    }

    @Test
    void causesAddUpToTheMoveBetweenTwoDaysRuns() throws IOException {
        String history = " --history " + PRICES + " --window 1y";
        Run before = run("complete " + BOOK + history + " --to 2026-06-23");
        Run after = run("complete " + TOMORROW + history);
        Map<String, Object> answer = json("diff " + BOOK + " " + TOMORROW + history + " --old-to 2026-06-23");
        assertThat(list(answer, "moves")).hasSize(10).allSatisfy(move -> {
            String a = (String) move.get("a");
            String b = (String) move.get("b");
            assertThat(sum(list(move, "causes"), "effect"))
                    .isCloseTo(entry(after, a, b) - entry(before, a, b), within(1e-6));
            assertThat(list(move, "causes"))
                    .anyMatch(cause -> cause.get("kind").equals("prior") && cause.containsKey("a"));
        });
    }

    @Test
    void twoFullMatricesGiveTheLargestAndTheRootMeanSquareMove() throws IOException {
        Scratch files = new Scratch(folder);
        Map<String, Object> answer = json("diff " + files.pairs("old.csv", "A,B,0.5", "B,C,0.5", "A,C,0.5") + " "
                + files.pairs("new.csv", "A,B,0.5", "B,C,0.8", "A,C,0.1"));
        assertThat(answer).containsEntry("largest", Map.of("a", "A", "b", "C", "from", 0.5, "to", 0.1));
        assertThat((double) answer.get("rootMeanSquare")).isCloseTo(0.5 / Math.sqrt(3), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "--window 6m,--from 2025-12-30",
        "--window 90d --to 2026-05-01,--from 2026-01-31 --to 2026-05-01",
        "--window 3y,--step 1"
    })
    void aWindowIsThePeriodBeforeTheLastDay(String window, String period) {
        assertThat(run("estimate " + PRICES + " " + window).matrix())
                .isDeepEqualTo(run("estimate " + PRICES + " " + period).matrix());
    }

    @Test
    void aWrongPeriodIsRefused() {
        Run.of("estimate", PRICES, "--window", "3").assertFailed(2, "--window", "3y");
        Run.of("estimate", PRICES, "--window", "3y", "--from", "2025-01-01").assertFailed(2, "--window and --from");
        Run.of("diff", BOOK, TOMORROW, "--old-to", "2026-06-29").assertFailed(2, "--history");
        Run.of("diff", BOOK, TOMORROW, "--history", PRICES, "--old-to", "2020-01-01")
                .assertFailed(2, "--old-to");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,''", "UTF-8,'\uFEFF'", "UTF-16LE,'\uFEFF'"})
    void oneRunWithOptionsFromAFileGivesTheMatrixAndItsSummary(String encoding, String mark) throws IOException {
        Path matrix = folder.resolve("the matrix.csv");
        String text = mark + "# daily\r\n--history " + PRICES + "\r\n-o \"" + matrix + "\"\r\n";
        Path options = Files.writeString(folder.resolve("daily"), text, Charset.forName(encoding));
        assertThat(json("complete " + BOOK + " @" + options))
                .containsEntry("status", "valid")
                .containsEntry(
                        "withoutHistory",
                        List.of("IR:USD:10Y:vol", "FX:EUR/USD:vol", "FX:USD/JPY:vol", "EQ:ATLAS/USD:vol"));
        assertThat(matrix)
                .hasContent(run("complete " + BOOK + " --history " + PRICES).out());
    }

    @Test
    void jsonNamesAConflictOrTheMovesThatMendIt() throws IOException {
        Run refused = Run.piped(Run.CONFLICT, "complete", "-", "--json");
        assertThat(refused.status()).isEqualTo(1);
        assertThat(JSON.std.mapFrom(refused.out())).containsEntry("status", "conflict");
        assertThat(list(
                        json("complete --repair nearest " + new Scratch(folder).file("bad.csv", Run.CONFLICT)),
                        "moves"))
                .hasSize(3)
                .allSatisfy(
                        move -> assertThat(Math.abs((double) move.get("to"))).isCloseTo(0.5, within(1e-3)));
    }

    /** The central difference of the price, for one row of a list of pairs. */
    private double bumped(List<String> rows, int row, String command, String price) throws IOException {
        double difference = 0;
        for (int sign : new int[] {1, -1}) {
            String[] cells = rows.get(row).split(",");
            List<String> moved = new ArrayList<>(rows);
            moved.set(row, cells[0] + "," + cells[1] + "," + (Double.parseDouble(cells[2]) + sign * BUMP));
            Run full = run(command.formatted(Files.write(folder.resolve("bumped.csv"), moved)));
            difference += sign
                    * Files.readAllLines(Path.of(price)).stream()
                            .skip(1)
                            .map(line -> line.split(","))
                            .mapToDouble(pair -> Double.parseDouble(pair[2]) * entry(full, pair[0], pair[1]))
                            .sum();
        }
        return difference / (2 * BUMP);
    }

    private static double entry(Run full, String a, String b) {
        List<String> names = List.of(
                full.out().lines().findFirst().orElseThrow().substring(1).split(","));
        return full.matrix()[names.indexOf(a)][names.indexOf(b)];
    }

    private static double find(List<Map<String, Object>> risks, String a, String b, String source) {
        return (double) risks.stream()
                .filter(risk -> risk.values().containsAll(List.of(a, b, source)))
                .findFirst()
                .orElseThrow()
                .get("risk");
    }

    private static double sum(List<Map<String, Object>> items, String key) {
        return items.stream().mapToDouble(item -> (double) item.get(key)).sum();
    }

    @SuppressWarnings("unchecked")
    private static List<Map<String, Object>> list(Map<String, Object> object, String key) {
        return (List<Map<String, Object>>) object.get(key);
    }

    private static Map<String, Object> json(String command) throws IOException {
        return JSON.std.mapFrom(run(command + " --json").out());
    }

    private static Run run(String command) {
        Run run = Run.of(command.split(" +"));
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }
}
