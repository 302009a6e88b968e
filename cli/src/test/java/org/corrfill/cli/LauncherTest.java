package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher through a link, in an empty checkout, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void createCheckout() throws IOException {
        checkout = folder.resolve("a checkout");
        for (String module : List.of("graph-model", "completion-core", "cross-currency", "formats", "cli")) {
            Files.createDirectories(checkout.resolve(module + "/src/main"));
            Files.createFile(checkout.resolve(module + "/pom.xml"));
        }
        Files.createFile(checkout.resolve("pom.xml"));
        Files.copy(Path.of("../corrfill"), checkout.resolve("corrfill"));
        Files.createDirectory(checkout.resolve("cli/src/main/bin"));
        Files.copy(Path.of("src/main/bin/corrfill"), checkout.resolve("cli/src/main/bin/corrfill"));
        Files.createDirectory(folder.resolve("bin"));
        Files.createSymbolicLink(folder.resolve("bin/corrfill"), Path.of("../a checkout/corrfill"));
        script("mvn", "echo maven ran; cat; mkdir -p cli/target; touch cli/target/corrfill.jar");
        script("java", "echo \"${@: -1} in ${PWD##*/}\"; cat; exit 7");
    }

    @Test
    void firstRunBuildsToStandardErrorAndPassesEverythingOn() throws Exception {
        Run run = launch();
        assertThat(run.err()).isEqualTo("Building corrfill...\nmaven ran\n");
        assertThat(run.out()).isEqualTo("two words in " + folder.getFileName() + "\ninput");
        assertThat(run.status()).isEqualTo(7);
    }

    @Test
    void jarIsRebuiltOnlyWhenASourceIsNewer() throws Exception {
        launch();
        assertThat(launch().err()).isEmpty();
        Path source = Files.createFile(checkout.resolve("formats/src/main/New.java"));
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
        assertThat(launch().err()).contains("maven ran");
    }

    @Test
    void failedBuildIsNotTakenForAConflict() throws Exception {
        script("mvn", "exit 1");
        launch().assertFailed(2, "could not be built");
    }

    @Test
    void windowsLauncherHasTheSameOptions() throws IOException {
        assertThat(options("corrfill.cmd")).contains("-XX:+UseSerialGC").isEqualTo(options("corrfill"));
    }

    private static Set<String> options(String launcher) throws IOException {
        return Pattern.compile("-Xlog:\\w+|-XX:([-+]\\w+|\\w+=\\d+)")
                .matcher(Files.readString(Path.of("src/main/bin", launcher)))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    private void script(String name, String body) throws IOException {
        Path file = Files.writeString(folder.resolve("bin").resolve(name), "#!/usr/bin/env bash\n" + body + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private Run launch() throws Exception {
        ProcessBuilder launcher = new ProcessBuilder("bash", "bin/corrfill", "two words").directory(folder.toFile());
        launcher.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        launcher.environment().put("JAVA_HOME", folder.toString());
        launcher.environment().remove("JAVA_OPTS");
        return Run.process(launcher, "input", folder);
    }
}
