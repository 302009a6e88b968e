package org.corrfill.formats.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/** The frame of a report: its style, its script, and a policy under which a browser runs or loads nothing else. */
public final class ReportPage {
    private ReportPage() {}

    /** The whole page. The title and the notes are plain text, and the downloads are from {@link Downloads}. */
    public static String of(
            String title, Findings findings, Provenance provenance, String downloads, List<String> notes)
            throws IOException {
        String script = resource("report.js") + resource("download.js");
        String version = version();
        String heading = Html.text(title);
        StringBuilder page = new StringBuilder("<!DOCTYPE html>\n<html lang='en-GB'>\n<head>\n<meta charset='utf-8'>\n")
                .append("<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; ")
                .append("style-src 'unsafe-inline'; script-src 'sha256-" + hash(script) + "'\">\n")
                .append("<meta name='viewport' content='width=device-width, initial-scale=1'>\n")
                .append("<title>" + heading + "</title>\n<style>\n" + resource("report.css") + "</style>\n</head>\n")
                .append("<body>\n<main>\n<p class='brand'>corrfill " + Html.text(version.split(" ", 2)[0]) + " report")
                .append(" <a href='#reproduce'>Reproduce" + (downloads.isEmpty() ? "" : " or download") + "</a></p>\n")
                .append("<h1>" + heading + "</h1>\n")
                .append(provenance.lead())
                .append(findings.html())
                .append(provenance.html(version, downloads));
        if (!notes.isEmpty()) {
            page.append("<section>\n<h2>Notes</h2>\n<ul>\n");
            notes.forEach(note -> page.append("<li>" + Html.text(note) + "</li>\n"));
            page.append("</ul>\n</section>\n");
        }
        return page.append("</main>\n<script>" + script + "</script>\n</body>\n</html>\n")
                .toString();
    }

    /** The number, followed by the commit if the build knew it. */
    public static String version() {
        try {
            return resource("version.txt").strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A browser turns line endings into line feeds before it checks the script's hash. */
    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        }
    }

    static String hash(String script) {
        return Base64.getEncoder().encodeToString(sha256().digest(script.getBytes(UTF_8)));
    }

    static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256.", e);
        }
    }
}
