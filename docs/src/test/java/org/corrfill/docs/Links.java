package org.corrfill.docs;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Checks a page's links to files of the repository. Links to the web are not followed. */
final class Links {
    private Links() {}

    static List<String> faults(Page page) {
        return page.links().stream()
                .filter(link -> !link.text().matches("(\\p{Alpha}[\\w+.-]*:|//).*"))
                .filter(link -> !resolves(page, link.text()))
                .map(link -> page.at(link.number(), "the link to " + link.text() + " leads nowhere"))
                .toList();
    }

    private static boolean resolves(Page page, String link) {
        String[] parts = URLDecoder.decode(link.replace("+", "%2B"), StandardCharsets.UTF_8)
                .split("#", 2);
        Path target = parts[0].isEmpty() ? page.path() : page.path().resolveSibling(parts[0]);
        if (!Files.exists(target)) {
            return false;
        }
        return parts.length == 1
                || !target.toString().endsWith(".md")
                || new Page(target).anchors().contains(parts[1]);
    }
}
