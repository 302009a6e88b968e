package org.corrfill.formats.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The frame of a report: its style, its script, and a policy under which a browser runs or loads nothing else.
 *
 * @param downloads null if the page has no matrix
 */
public record ReportPage(
        String title,
        Findings findings,
        Provenance provenance,
        @Nullable Downloads downloads,
        List<String> notes) {
    /** The number, followed by the commit if the build knew it. */
    public static String version() {
        return Templates.resource("version.txt").strip();
    }

    /** The whole page. */
    public String html() {
        return Templates.fill("page", this);
    }

    String release() {
        return version().split(" ", 2)[0];
    }

    String style() {
        return Templates.resource("report.css");
    }

    String script() {
        return Templates.resource("report.js") + Templates.resource("download.js");
    }

    String scriptHash() {
        return hash(script());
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
