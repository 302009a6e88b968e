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

    private Browser() {}

    /** The page's errors, and then the value of each JavaScript expression. These may use report-probe.js. */
    static List<String> ask(Path folder, String page, String... expressions) throws IOException, InterruptedException {
        Optional<Path> chromium = find();
        assumeTrue(chromium.isPresent(), "There is no chromium on the PATH.");
        String probe;
        try (InputStream in = Browser.class.getResourceAsStream("report-probe.js")) {
            probe = new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n") + "answer(() => ["
                    + String.join(", ", expressions) + "]);";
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
                "--window-size=1200,900",
                "--dump-dom"));
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--no-sandbox");
        }
        command.add(file.toUri().toString());
        Path dom = folder.resolve("dom.html");
        Path log = folder.resolve("log.txt");
        Process process = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        Matcher answers = ANSWERS.matcher(Files.readString(dom));
        assertThat(answers.find())
                .as("The probe answers. %s", Files.readString(log))
                .isTrue();
        return Arrays.stream(answers.group(1).split(",", -1))
                .map(answer -> URLDecoder.decode(answer, UTF_8))
                .toList();
    }

    private static Optional<Path> find() {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(new File(folder, "chromium"), new File(folder, "chromium-browser")))
                .filter(File::canExecute)
                .map(File::toPath)
                .findFirst();
    }
}
