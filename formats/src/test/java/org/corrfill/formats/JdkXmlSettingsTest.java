package org.corrfill.formats;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrfill.formats.OreFiles.model;
import static org.corrfill.formats.OreFiles.pair;
import static org.corrfill.formats.OreFiles.read;

import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException.Code;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs with the JDK's XML limits as they come, at their tightest and lifted, and with its messages translated. */
@ParameterizedClass
@CsvSource({", , en", "1, deny, de", "0, ignore, ja"})
class JdkXmlSettingsTest {
    private static final List<String> LIMITS = List.of(
            "elementAttributeLimit",
            "entityExpansionLimit",
            "entityReplacementLimit",
            "maxElementDepth",
            "maxGeneralEntitySizeLimit",
            "maxOccurLimit",
            "maxParameterEntitySizeLimit",
            "maxXMLNameLimit",
            "totalEntitySizeLimit");

    private final Properties properties = (Properties) System.getProperties().clone();
    private final Locale locale = Locale.getDefault();
    private final String limit;
    private final String dtd;
    private final String language;

    JdkXmlSettingsTest(String limit, String dtd, String language) {
        this.limit = limit;
        this.dtd = dtd;
        this.language = language;
    }

    @BeforeEach
    void configureTheJdk() {
        Locale.setDefault(Locale.forLanguageTag(language));
        if (limit != null) {
            LIMITS.forEach(name -> System.setProperty("jdk.xml." + name, limit));
            System.setProperty("jdk.xml.dtd.support", dtd);
        }
    }

    @AfterEach
    void restoreTheJdk() {
        System.setProperties(properties);
        Locale.setDefault(locale);
    }

    @Test
    void aFileWithinOurLimitsIsRead() {
        String extras = "<a>".repeat(5000) + "&amp;&#65;".repeat(110_000) + "</a>".repeat(5000) + element(10_000) + "<"
                + "n".repeat(1000) + "/>";

        CorrelationTable table = read(model(extras, pair("EQ:S&amp;P", "EQ:B", "0.25")));

        assertThat(table.correlation().get("EQ:S&P", "EQ:B")).hasValue(0.25);
    }

    @Test
    void onlyNamesHaveTheLimitOfNames() {
        String word = "n".repeat(1001);
        String extras = "<a b='%1$s'>%1$s&amp;%1$s<![CDATA[%1$s&%1$s]]></a><!--%1$s&%1$s--><?a %1$s?>".formatted(word);

        assertThat(read(model(extras, pair("EQ:A", "EQ:B", "0.25"))).values()).containsExactly(0.25);
    }

    @Test
    void aFileBeyondThemGetsOurMessage() {
        assertRefused(model("<a>".repeat(250_000)), "250000 elements");
        assertRefused(model(element(10_001)), "10000 attributes");
        for (String markup : List.of("<%s/>", "<a %s=''/>", "<?%s?>", "&%s;")) {
            assertRefused(model(markup.formatted("n".repeat(1001))), "1000 characters");
        }
        assertThatThrownBy(() -> read("\n<!DOCTYPE CrossAssetModel>" + model("")))
                .satisfies(Tables.coded(Code.FILE_TYPE, 2));
    }

    private static String element(int attributes) {
        return IntStream.range(0, attributes).mapToObj(i -> " a" + i + "=''").collect(joining("", "<a", "/>"));
    }

    private static void assertRefused(String file, String limit) {
        assertThatThrownBy(() -> read("\n" + file))
                .satisfies(Tables.coded(Code.TOO_LARGE, 2))
                .hasMessageContaining(limit);
    }
}
