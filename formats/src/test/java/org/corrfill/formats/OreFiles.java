package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import org.corrfill.completion.Completion;

/** Fixtures in ORE's XML. */
final class OreFiles {
    private OreFiles() {}

    static String pair(String a, String b, String value) {
        return "\n<Correlation factor1=\"" + a + "\" factor2=\"" + b + "\">" + value + "</Correlation>";
    }

    static String model(String declarations, String... pairs) {
        return "<CrossAssetModel>" + declarations + "<InstantaneousCorrelations>" + String.join("", pairs)
                + "\n</InstantaneousCorrelations></CrossAssetModel>";
    }

    /** Declares names, as in {@code list("Equities", "Equity", "SP5")}. */
    static String list(String list, String item, String... names) {
        String open = "<" + item + ">";
        String close = "</" + item + ">";
        return "<" + list + ">" + open + String.join(close + open, names) + close + "</" + list + ">";
    }

    /** The first is the domestic one. */
    static String currencies(String... codes) {
        return list("Currencies", "Currency", codes);
    }

    static CorrelationTable read(String file) {
        return CorrelationTable.read(new ByteArrayInputStream(file.getBytes(UTF_8)));
    }

    static byte[] completed(byte[] file) {
        CorrelationTable table = CorrelationTable.read(new ByteArrayInputStream(file));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        table.ore().orElseThrow().write(Completion.of(table.correlation()), out);
        return out.toByteArray();
    }
}
