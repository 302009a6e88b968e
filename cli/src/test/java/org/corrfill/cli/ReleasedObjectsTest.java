package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Objects that release 88b16df serialised from invented data: at least one of each public serialisable type. Never
 * write them again: a changed form gets a new folder beside theirs.
 *
 * <p>Beside each {@code NAME.ser}, {@code NAME.txt} has what the object answered in that release, before it was stored.
 * A line holds a question for {@link Answers}, a sign and the answer. The sign {@code =} asks for the same bits, and
 * {@code ~} marks numbers that are worked out from the stored ones, whose last digits may change.
 */
class ReleasedObjectsTest {
    private static final Path FOLDER = Path.of("src/test/resources/org/corrfill/cli/version-2/objects");

    static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString().replaceFirst("\\.(ser|txt)$", ""))
                    .distinct()
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void aStoredObjectAnswersAsItDidInTheRelease(String name) throws Exception {
        assertAnswers(name, open(Files.readAllBytes(FOLDER.resolve(name + ".ser"))));
    }

    @ParameterizedTest
    @MethodSource("names")
    void storingItAgainLosesNothing(String name) throws Exception {
        ByteArrayOutputStream again = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(again)) {
            out.writeObject(open(Files.readAllBytes(FOLDER.resolve(name + ".ser"))));
        }

        assertAnswers(name, open(again.toByteArray()));
    }

    private static Object open(byte[] form) throws Exception {
        return new ObjectInputStream(new ByteArrayInputStream(form)).readObject();
    }

    private static void assertAnswers(String name, Object stored) throws Exception {
        List<String> lines = Files.readAllLines(FOLDER.resolve(name + ".txt"));
        assertThat(lines).isNotEmpty();
        for (String line : lines) {
            String[] parts = line.split(" ", 3);
            String answer = Answers.text(Answers.ask(stored, parts[0]));
            if (parts[1].equals("=")) {
                assertThat(answer).as("%s of %s", parts[0], name).isEqualTo(parts[2]);
            } else {
                assertThat(numbers(answer))
                        .as("%s of %s", parts[0], name)
                        .containsExactly(numbers(parts[2]), within(1e-7));
            }
        }
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.replaceAll("[\\[\\]]", "").split(", "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
