package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Objects that the releases since 88b16df serialised from invented data: at least one of each public serialisable
 * type. Never write them again: a changed form gets a new folder beside theirs.
 *
 * <p>Beside each {@code NAME.ser}, {@code NAME.txt} has what the object answered in that release, before it was stored.
 * A line holds a question for {@link Answers}, a sign and the answer. The sign {@code =} asks for the same bits, and
 * {@code ~} marks numbers that are worked out from the stored ones, whose last digits may change.
 */
class ReleasedObjectsTest {
    private static final Path FOLDER = Path.of("src/test/resources/org/corrfill/cli");

    static List<String> names() throws IOException {
        try (Stream<Path> files = Files.walk(FOLDER)) {
            return files.map(file -> FOLDER.relativize(file).toString())
                    .filter(name -> name.contains("objects") && name.matches(".*\\.(ser|txt)"))
                    .map(name -> name.substring(0, name.lastIndexOf('.')))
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

    /** This answer is not in its file, since an emptied list of such series looks like no damage. */
    @Test
    void aStoredHistoryNamesTheSeriesThatWasIgnored() throws Exception {
        Object stored = open(Files.readAllBytes(FOLDER.resolve("version-3/objects/completion-history.ser")));

        assertThat(Answers.ask(stored, "priorFit.get.ignored")).isEqualTo(List.of("X"));
    }

    @Test
    void aTableFailureFromBeforeCodesHasNone() throws Exception {
        InvalidTableException stored = (InvalidTableException)
                open(Files.readAllBytes(FOLDER.resolve("version-2/objects/exception-table.ser")));

        assertThat(stored.code()).isEqualTo(InvalidTableException.Code.UNSPECIFIED);
        assertThat(stored.problem()).isEqualTo(stored.getMessage());
        assertThat(stored.remedies()).isEmpty();
    }

    /** Each array in turn is cut short, and then left out. What still opens must answer as before. */
    @ParameterizedTest
    @MethodSource("names")
    void aDamagedObjectIsRefusedAsInvalid(String name) throws Exception {
        Object stored = open(Files.readAllBytes(FOLDER.resolve(name + ".ser")));
        int[] arrays = {1};
        for (int damage = 0; damage < 2 * arrays[0] && !(stored instanceof Throwable); damage++) {
            int chosen = damage;
            arrays[0] = 0;
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
                {
                    enableReplaceObject(true);
                }

                @Override
                protected Object replaceObject(Object part) {
                    if (!(part instanceof double[]
                                    || part instanceof int[]
                                    || part instanceof byte[]
                                    || part instanceof String[])
                            || Array.getLength(part) == 0
                            || arrays[0]++ != chosen / 2) {
                        return part;
                    }
                    return chosen % 2 == 0 ? Array.newInstance(part.getClass().getComponentType(), 0) : null;
                }
            }) {
                out.writeObject(stored);
            }
            Object[] opened = {stored};
            Throwable refusal = catchThrowable(() -> opened[0] = open(bytes.toByteArray()));
            if (refusal == null) {
                assertAnswers(name, opened[0]);
            } else {
                assertThat(refusal).as("damage %d", damage).isInstanceOf(InvalidObjectException.class);
            }
        }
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
