package org.corrfill.formats.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Fills the Mustache templates among this package's resources, which read a record's components and methods by name.
 *
 * <p>Text is escaped. An {@code int} or a {@code long} is a count: it gets commas, and 0 skips a section, as null does.
 * A {@code double} is a place or a length in a picture. Any other number comes as text from {@link Numerals}.
 */
final class Templates {
    private static final Pattern SPACING = Pattern.compile("[\\p{Cc}&&\\p{javaWhitespace}]");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}]");

    private Templates() {}

    /** A template loses its last line break, so that another can include it within a sentence. */
    static String fill(String template, Object record) {
        return Mustache.compiler()
                .strictSections(true)
                .zeroIsFalse(true)
                .withFormatter(Templates::format)
                .withEscaper(text -> Escapers.HTML.escape(printable(text)))
                .withLoader(
                        name -> new StringReader(resource(name + ".mustache").stripTrailing()))
                .loadTemplate(template)
                .execute(record);
    }

    /** With line feeds, since a browser turns line endings into those before it checks the script's hash. */
    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Templates.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String format(Object value) {
        if (value instanceof Double fraction) {
            return String.format(Locale.ROOT, "%.2f", fraction);
        }
        return value instanceof Number count ? String.format(Locale.ROOT, "%,d", count.longValue()) : value.toString();
    }

    /** HTML has no way to write most control characters, or half a surrogate pair. */
    private static String printable(String text) {
        return UNPRINTABLE.matcher(SPACING.matcher(text).replaceAll(" ")).replaceAll("\uFFFD");
    }
}
