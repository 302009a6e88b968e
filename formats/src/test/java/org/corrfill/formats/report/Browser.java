package org.corrfill.formats.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Opens a report in headless Chromium, with a probe that stands in for a reader. */
final class Browser {
    private static final Pattern ANSWERS = Pattern.compile("data-answers=\"([^\"]*)\"");

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private Browser() {}

    /** The page's errors, and then the value of each JavaScript expression. These may use report-probe.js. */
    static List<String> ask(Path folder, String page, String... expressions) throws IOException, InterruptedException {
        Process process = open(folder, page, String.join(", ", expressions), "--dump-dom");
        try {
            assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as("Chromium ends")
                    .isTrue();
        } finally {
            end(process);
        }
        Path dom = folder.resolve("dom.html");
        Path log = folder.resolve("log.txt");
        Matcher answers = ANSWERS.matcher(Files.readString(dom));
        assertThat(answers.find())
                .as("The probe answers. %s", Files.readString(log))
                .isTrue();
        return Arrays.stream(answers.group(1).split(",", -1))
                .map(answer -> URLDecoder.decode(answer, UTF_8))
                .toList();
    }

    /** Clicks the download of that name, and returns the text of the file that the browser saves. */
    static String download(Path folder, String page, String name) throws IOException, InterruptedException {
        Path own = Files.createTempDirectory(folder, "download");
        Path saved = Files.createDirectory(own.resolve("saved")).resolve(name);
        Files.writeString(
                Files.createDirectories(own.resolve("profile/Default")).resolve("Preferences"),
                "{\"download\":{\"default_directory\":\""
                        + own.resolve("saved").toString().replace("\\", "\\\\") + "\"}}");
        Process process = open(own, page, "press('" + name + "')");
        try {
            // The file gets its name once it is whole, though an empty one may reserve the name.
            Instant limit = Instant.now().plus(PATIENCE);
            while (saved.toFile().length() == 0
                    && process.isAlive()
                    && Instant.now().isBefore(limit)) {
                Thread.sleep(50);
            }
        } finally {
            end(process);
        }
        assertThat(saved).as(Files.readString(own.resolve("log.txt"))).isNotEmptyFile();
        return Files.readString(saved);
    }

    private static Process open(Path folder, String page, String expressions, String... flags) throws IOException {
        Optional<Path> chromium = find();
        assumeTrue(chromium.isPresent(), "There is no chromium on the PATH.");
        String probe;
        try (InputStream in = Browser.class.getResourceAsStream("report-probe.js")) {
            probe = new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n") + "answer(() => [" + expressions + "]);";
        }
        Path file = Files.writeString(
                folder.resolve("report.html"),
                page.replace("script-src ", "script-src 'sha256-" + ReportPage.hash(probe) + "' ")
                        .replace("</head>", "<script>" + probe + "</script></head>"));
        List<String> command = new ArrayList<>(List.of(
                chromium.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1200,900"));
        command.addAll(List.of(flags));
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--no-sandbox");
        }
        command.add(file.toUri().toString());
        return new ProcessBuilder(command)
                .redirectOutput(folder.resolve("dom.html").toFile())
                .redirectError(folder.resolve("log.txt").toFile())
                .start();
    }

    /** Waits, so that nothing writes to the folder while it is deleted. */
    private static void end(Process process) throws InterruptedException {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroy();
        process.waitFor(20, TimeUnit.SECONDS);
        children.forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
    }

    private static Optional<Path> find() {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(new File(folder, "chromium"), new File(folder, "chromium-browser")))
                .filter(File::canExecute)
                .map(File::toPath)
                .findFirst();
    }
}
