package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every file in the examples folder, and checks the result with none of the product's readers or algebra. */
class ExamplesTest {
    private static final Path FOLDER = Path.of("..", "examples");
    private static final Pattern ORE_PAIR = Pattern.compile("factor1=\"(.*?)\" factor2=\"(.*?)\">(.*?)<");

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(Files::isRegularFile)
                    .filter(file -> !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void exampleKeepsItsEntriesAndHasAnInverseOfZeroAtTheOthers(Path file) throws IOException {
        Run run = Run.of("complete", file.toString());
        double[][] matrix = run.matrix();
        List<String> names = run.out()
                .lines()
                .skip(1)
                .map(line -> line.substring(0, line.indexOf(',')))
                .toList();
        double[][] known = known(Files.readString(file), names);
        double[][] inverse = inverseOfDefinite(matrix);
        for (int i = 0; i < matrix.length; i++) {
            assertThat(matrix[i][i]).isEqualTo(1);
            for (int j = 0; j < i; j++) {
                String pair = names.get(i) + "," + names.get(j);
                assertThat(matrix[i][j]).as(pair).isEqualTo(matrix[j][i]);
                if (Double.isNaN(known[i][j])) {
                    assertThat(inverse[i][j]).as(pair).isCloseTo(0, within(1e-9));
                } else {
                    assertThat(matrix[i][j]).as(pair).isEqualTo(known[i][j]);
                }
            }
        }
    }

    @Test
    void papersModelIsChordalAndTheDesksIsNot() {
        assertThat(check("five-currencies.csv")).containsPattern("\"chordal\": ?true");
        assertThat(check("desk.csv")).containsPattern("\"chordal\": ?false");
    }

    @Test
    void theReadmeShowsWhatItsFirstCommandPrintsAndAZeroThereIsInvalid() throws IOException {
        Path rates = FOLDER.resolve("rates.csv");
        assertThat(Files.readString(Path.of("..", "README.md")))
                .contains(Run.of("complete", rates.toString()).out(), "eigenvalue of -0.061");
        assertThat(Run.piped(Files.readString(rates) + "USD,GBP,0\n", "check", "-")
                        .out())
                .contains("smallest eigenvalue -0.06066");
    }

    private static String check(String name) {
        return Run.of("check", FOLDER.resolve(name).toString(), "--json").out();
    }

    /** The file's entries in the order of these names, with NaN for the unknown. */
    private static double[][] known(String text, List<String> names) {
        if (text.startsWith(",")) {
            return Run.numbers(text);
        }
        double[][] known = new double[names.size()][names.size()];
        Arrays.stream(known).forEach(row -> Arrays.fill(row, Double.NaN));
        if (text.startsWith("<")) {
            readOre(text, names, known);
        } else {
            text.lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .forEach(cells ->
                            set(known, names.indexOf(cells[0]), names.indexOf(cells[1]), Double.parseDouble(cells[2])));
        }
        return known;
    }

    /** Commodities are uncorrelated with other classes, and an inverted exchange rate has the other sign. */
    private static void readOre(String text, List<String> names, double[][] known) {
        for (int i = 0; i < names.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (names.get(i).startsWith("COM:") != names.get(j).startsWith("COM:")) {
                    set(known, i, j, 0);
                }
            }
        }
        Matcher pair = ORE_PAIR.matcher(text);
        while (pair.find()) {
            double value = Double.parseDouble(pair.group(3));
            int[] rows = new int[2];
            for (int end = 0; end < 2; end++) {
                String name = pair.group(end + 1);
                if (!names.contains(name)) {
                    name = name.replaceFirst("FX:(...)(...)", "FX:$2$1");
                    value = 0 - value;
                }
                rows[end] = names.indexOf(name);
            }
            set(known, rows[0], rows[1], value);
        }
    }

    private static void set(double[][] known, int i, int j, double value) {
        known[i][j] = value;
        known[j][i] = value;
    }

    /** Gauss-Jordan elimination in place. Its pivots are all positive only for a positive definite matrix. */
    private static double[][] inverseOfDefinite(double[][] matrix) {
        double[][] a = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        for (int k = 0; k < a.length; k++) {
            double pivot = a[k][k];
            assertThat(pivot).isPositive();
            a[k][k] = 1;
            a[k] = Arrays.stream(a[k]).map(x -> x / pivot).toArray();
            for (int i = 0; i < a.length; i++) {
                if (i != k) {
                    double multiple = a[i][k];
                    a[i][k] = 0;
                    for (int j = 0; j < a.length; j++) {
                        a[i][j] -= multiple * a[k][j];
                    }
                }
            }
        }
        return a;
    }
}
