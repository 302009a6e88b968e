package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.formats.OreFiles.completed;
import static org.corrfill.formats.OreFiles.list;
import static org.corrfill.formats.OreFiles.model;
import static org.corrfill.formats.OreFiles.pair;
import static org.corrfill.formats.OreFiles.read;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.formats.InvalidTableException.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OreSizeTest {
    @Test
    void elevenHundredEquitiesAreCompletedReadAndWrittenAgain() {
        String[] names = names("S", 1100);
        String[] pairs = IntStream.range(1, names.length)
                .mapToObj(i -> pair("EQ:S0", "EQ:S" + i, "0." + (3000 + i)))
                .toArray(String[]::new);
        byte[] once = completed(model(list("Equities", "Equity", names), pairs).getBytes(UTF_8));
        assertThat(once.length).isGreaterThan(40_000_000);
        CorrelationTable table = CorrelationTable.read(new ByteArrayInputStream(once));
        assertThat(table.graph().pairCount()).isEqualTo(1100 * 1099 / 2);
        Completion full = Completion.of(table.correlation());
        assertThat(full.get("EQ:S1098", "EQ:S1099")).isCloseTo(0.4098 * 0.4099, within(1e-15));
        ByteArrayOutputStream twice = new ByteArrayOutputStream();
        table.ore().orElseThrow().write(full, twice);
        assertThat(Arrays.mismatch(twice.toByteArray(), once)).isEqualTo(-1);
    }

    @Test
    void aResultWithTooManyBytesIsRefusedBeforeAnyIsWritten() {
        CorrelationTable table = read(model(list("Equities", "Equity", names("S".repeat(490), 750))));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Completion full = Completion.of(table.correlation());
        assertThatThrownBy(() -> table.ore().orElseThrow().write(full, out))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("could not be read again", "256 MB");
        assertThat(out.size()).isZero();
    }

    @Test
    void aFileWithTooManyBytesIsRefused(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("large.xml"), "<CrossAssetModel>");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength((256 << 20) + 1);
        }
        assertThatThrownBy(() -> CorrelationTable.read(file))
                .satisfies(Tables.coded(Code.TOO_LARGE))
                .hasMessageContaining("256 MB");
    }

    @Test
    void whatWouldFillTheHeapIsRefusedWithItsLine() {
        assertRefused(model("<a/>".repeat(250_000)), "250000 elements");
        assertRefused(model("<a>".repeat(250_000)), "250000 elements");
        assertRefused(model("<?a?>".repeat(250_000)), "250000 elements");
        assertRefused(model("<!--" + "x".repeat(9 << 20) + "-->"), "comment is longer");
        assertRefused(model("<a>" + "x".repeat(9 << 20) + "</a>"), "8388608 characters");
        assertRefused(model("", pair("EQ:A", "EQ:B", "0." + "1".repeat(10_000)).strip()), "value is longer");
        assertRefused(model(list("Equities", "Equity", "S".repeat(501))), "500 characters");
        assertRefused(model(list("Equities", "Equity", names("S", 100_001))), "100000 factors");
        assertRefused(
                model(list("Equities", "Equity", names("S", 2000))
                        + list("Commodities", "Commodity", names("C", 2000))),
                "zeros that ORE needs");
    }

    private static void assertRefused(String file, String limit) {
        assertThatThrownBy(() -> read("\n" + file))
                .satisfies(Tables.coded(Code.TOO_LARGE, 2))
                .hasMessageContaining(limit);
    }

    private static String[] names(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(i -> prefix + i).toArray(String[]::new);
    }
}
