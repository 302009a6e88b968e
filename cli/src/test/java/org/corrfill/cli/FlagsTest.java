package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.corrfill.cli.command.Subcommand;
import org.corrfill.cli.io.Flags;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.Remedy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlagsTest {
    private static final Pattern STRING =
            Pattern.compile("(?s:\"\"\".*?\"\"\")|'\\\\?\"'|\"(?:[^\"\\\\\n]++|\\\\.)*+\"");
    private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*");

    /** Style sheets and scripts are left out, since their variables look like flags. */
    @ParameterizedTest
    @ValueSource(strings = {"graph-model", "completion-core", "cross-currency", "formats"})
    void noLibraryNamesAFlagOrACommandLine(String module) throws IOException {
        String subcommands = String.join("|", Subcommand.all().keySet());
        Pattern forbidden = Pattern.compile("(?<![\\w(-])--[a-z]{2}|corrfill (?:" + subcommands + ")\\b");
        List<Path> sources;
        try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main"))) {
            sources = files.filter(file ->
                            Files.isRegularFile(file) && !file.toString().matches(".*\\.(css|js)"))
                    .toList();
        }
        assertThat(sources).isNotEmpty();
        for (Path source : sources) {
            String text = Files.readString(source);
            Stream<String> strings = source.toString().endsWith(".java")
                    ? STRING.matcher(text).results().map(MatchResult::group)
                    : text.lines();
            assertThat(strings.filter(forbidden.asPredicate())).as("%s", source).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyRemedyIsAFlagOfTheCommand(Remedy.Option option) {
        String advice = Flags.message(
                new InvalidTableException(InvalidTableException.Code.OPTION, "").with(Remedy.use(option)));
        String help = Run.of("complete", "--help").out();
        assertThat(FLAG.matcher(advice).results().map(MatchResult::group))
                .isNotEmpty()
                .isSubsetOf(FLAG.matcher(help).results().map(MatchResult::group).toList());
    }
}
