package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.corrfill.cli.input.InputFiles;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ReadingOptionsTest {
    private static final String ORE = """
            <CrossAssetModel>
              <InstantaneousCorrelations>
                <Correlation factor1="IR:EUR" factor2="FX:USDEUR">0.5</Correlation>
                <Correlation factor1="FX:EURUSD" factor2="IR:USD">%s</Correlation>
                <Correlation factor1="IR:EUR" factor2="IR:USD">0.4</Correlation>
                <Correlation factor1="COM:Oil" factor2="IR:EUR">0.0</Correlation>
                <Correlation factor1="COM:Oil" factor2="IR:USD">0</Correlation>
                <Correlation factor1="COM:Oil" factor2="FX:USDEUR">0</Correlation>
              </InstantaneousCorrelations>
            </CrossAssetModel>
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            ,X,Y,Z|X,1,0.4,|Y,0.6,1,0.5|Z,,0.5,1            ! --symmetrise
            X,Y,0.7|Y,Z,0.5|Y,X,0.3                         ! --symmetrise
            ,X,Y,Z|X,0,0.5,|Y,0.5,0,0.5|Z,,0.5,0            ! --ignore-diagonal
            ,X,Y,Z|X,0.8,,|Y,0.5,0.9,|Z,,0.5,0.7            ! --ignore-diagonal
            ,X,Y,Z|X,1,0.5,tbd|Y,0.5,1,0.5|Z,TBD,0.5,1      ! --unknown=tbd
            ,X,Y,Z|X,1,0.5,x|Y,0.5,1,0.5|Z,x,0.5,1          ! --unknown=x
            X Y Z|X 1 0.5 .|Y 0.5 1 0.5|Z . 0.5 1           ! --unknown=.
            a,b,correlation|X,Y,0.5|X,Z,-999|Y,Z,0.5        ! --unknown=-999
            """)
    void advisedOptionGivesTheRightMatrix(String table, String option) {
        String text = table.replace('|', '\n');
        Run.piped(text, "complete", "-").assertFailed(2, option + " ");
        assertThat(Run.piped(text, "complete", "-", option).out()).isEqualTo(Run.COMPLETED_CHAIN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            ,X,Y|X,0,0.2|Y,0.2,0            ! --covariance
            ,X,Y|X,0.04,0.01|Y,0.01,0.09    ! --ignore-diagonal
            X,Y,0.5|X,Y,0.3                 ! --symmetrise
            ,X,Y|X,1,O.5|Y,,1               ! --unknown
            """)
    void optionThatWouldFailOrMisreadIsNotAdvised(String table, String option) {
        Run run = Run.piped(table.replace('|', '\n'), "complete", "-");
        run.assertFailed(2, "Line ");
        assertThat(run.err()).doesNotContain(option);
    }

    @Test
    void meanIsOfMirroredCorrelationsOnly() {
        assertThat(Run.piped(Run.pairs("X,Y,0.1", "Y,X,0.2"), "complete", "-", "--symmetrise")
                        .out())
                .contains("X,1,0.15\n");
        Run.piped(Run.pairs("X,Y,0.1", "X,Y,0.2"), "check", "-", "--symmetrise").assertFailed(2, "differs");
        Run.piped(Run.pairs("X,Y,0.1", "Y,X,0.2", "Y,X,0.3"), "check", "-", "--symmetrise")
                .assertFailed(2, "more than two values");
        Run.piped(Run.pairs("X,Y,0.9", "Y,X,1.2"), "check", "-", "--symmetrise").assertFailed(2, "outside [-1, 1]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",0,1,2|0,1,0.5,0.00|1,0.5,1,0.5|2,0,0.5,1",
                "0,1,2|1,0.5,0.0|0.5,1,0.5|0.0,0.5,1",
                "a,b,correlation|0,1,0.5|0,2,0|1,2,0.5|2,0,x"
            })
    void unknownZeroMatchesEverySpellingOfTheValueAndNoLabel(String table) {
        assertThat(Run.piped(table.replace('|', '\n'), "complete", "-", "--unknown", "0", "--unknown", "x")
                        .out())
                .isEqualTo(",0,1,2\n0,1,0.5,0.25\n1,0.5,1,0.5\n2,0.25,0.5,1\n");
    }

    @Test
    void unknownZerosOfAnOreFileAreCompletedInPlaceAndNeededOnesStay() throws IOException {
        Path out = folder.resolve("out.xml");
        Run run = Run.piped(ORE.formatted("0.00"), "complete", "-", "--unknown", "0", "-o", out.toString());
        assertThat(run.err()).contains("taken as unknown, as asked: 1.");
        assertThat(Files.readString(out)).isEqualTo(ORE.formatted("-0.2"));
    }

    @Test
    void advisedEncodingGivesTheRightLabels() throws IOException {
        String text = Run.pairs("Łódź,Plzeň,0.5");
        for (String name : List.of("windows-1250", "ISO-8859-2")) {
            String file = Files.write(folder.resolve("in.csv"), text.getBytes(Charset.forName(name)))
                    .toString();
            assertThat(Run.of("complete", file).err()).contains("--encoding windows-1250");
            assertThat(Run.of("complete", file, "--encoding", name).out()).startsWith(",Łódź,Plzeň\n");
        }
        Run.piped(text, "check", "-", "--encoding", "US-ASCII").assertFailed(2, "not text in US-ASCII");
        Run.piped(text, "check", "-", "--encoding", "no such").assertFailed(2, "--encoding is a name");
        Run.piped("\uFEFF" + text, "check", "-", "--encoding", "latin1").assertFailed(2, "Leave out --encoding");
    }

    @Test
    void advisedEncodingGivesAHistoryTheRightLabels() throws IOException {
        StringBuilder text = new StringBuilder("Date,Łódź,Plzeň\n");
        for (int day = 10; day < 30; day++) {
            text.append("2025-01-" + day + "," + (100 + day * day % 7) + "," + (100 + day * day % 11) + "\n");
        }
        String file = Files.writeString(folder.resolve("prices.csv"), text, Charset.forName("windows-1250"))
                .toString();
        assertThat(Run.of("estimate", file).err()).contains("--encoding windows-1250");
        Run named = Run.of("estimate", file, "--encoding", "windows-1250");
        assertThat(named.out()).startsWith(",Łódź,Plzeň\n");
        assertThat(named.err()).doesNotContain("--encoding");
    }

    @Test
    void optionThatMakesNoSenseIsRefusedByName() throws IOException {
        for (String option : List.of("--symmetrise", "--ignore-diagonal", "--encoding=UTF-8", "--unknown=x")) {
            Run.piped(ORE.formatted("0"), "check", "-", option)
                    .assertFailed(2, "Leave out " + option.replaceFirst("=.*", ""));
        }
        Run.of("check", datedWorkbook(), "--encoding=UTF-8").assertFailed(2, "Leave out --encoding");
        Run.piped(Run.COMPLETED_CHAIN, "check", "-", "--covariance", "--ignore-diagonal")
                .assertFailed(2, "leave out --ignore-diagonal");
    }

    @Test
    void everyReadingOptionIsPassedOnToAdvisedCommands() {
        List<String> words = List.of(
                "--sheet=S",
                "--range=A1:B2",
                "--column=r",
                "--decimal=comma",
                "--encoding=GBK",
                "--unknown=0",
                "--unknown=x",
                "--input-layout=pairs",
                "--keep=Vol",
                "--skip=Mean",
                "--symmetrise",
                "--ignore-diagonal");
        InputFiles input = new InputFiles();
        CommandLine line = new CommandLine(input).setCaseInsensitiveEnumValuesAllowed(true);
        line.parseArgs((String.join(" ", words) + " -").split(" ", -1));
        assertThat(input.words()).isEqualTo(words);
        assertThat(line.getCommandSpec().options())
                .allMatch(option -> words.stream().anyMatch(word -> word.startsWith(option.longestName())));
    }

    @Test
    void serialNumbersFindAWorkbooksDates() throws IOException {
        String book = datedWorkbook();
        Scratch scratch = new Scratch(folder);
        assertThat(Run.of("complete", book).out()).startsWith(",2024-03-01,2024-03-02,2024-03-03\n");
        assertThat(Run.of("explain", book, "45352", "45354", "--json").out()).contains("0.25");
        String lock = scratch.file("lock.csv", "a,b\n45352,45353\n");
        assertThat(Run.of("complete", book, "--repair", "nearest", "--lock", lock)
                        .matrix()[0][1])
                .isEqualTo(0.5);
        assertThat(Run.of("complete", book, "--bounds", scratch.bounds("45352,45354,0.4,0.4"))
                        .matrix()[0][2])
                .isEqualTo(0.4);
        String prior = scratch.pairs("prior.csv", "45352,45353,0.5", "45353,45354,0.5", "45352,45354,0.6");
        assertThat(Run.of("complete", book, "--prior", prior, "--digits", "6").matrix()[0][2])
                .isEqualTo(0.6);
    }

    @Test
    void namesThatStartWithADashFollowTwoDashes() {
        assertThat(Run.of("explain", "--help").out()).contains("Put -- before names that start with a dash");
        assertThat(Run.piped(Run.pairs("-y,X,0.37"), "explain", "-", "--", "-y", "X")
                        .out())
                .contains("0.37");
    }

    private String datedWorkbook() throws IOException {
        Path file = folder.resolve("dates.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("S");
            for (int row = 0; row < 2; row++) {
                for (int column = 0; column < 2; column++) {
                    sheet.value(row, column, LocalDate.of(2024, 3, 1 + row + column));
                    sheet.style(row, column).format("dd/mm/yyyy").set();
                }
                sheet.value(row, 2, 0.5);
            }
        }
        return file.toString();
    }
}
