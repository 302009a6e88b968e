package org.corrfill.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.corrfill.cli.command.ExitStatus;
import org.corrfill.cli.command.Subcommand;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.OptionFiles;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.WindowsLine;
import org.corrfill.formats.HtmlReport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the command. */
@Command(
        name = "corrfill",
        description = "Completes partly known correlation matrices by maximum entropy.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:done",
            "1:the known entries admit no valid matrix",
            "2:bad usage, unreadable input, a failed write or a limit passed",
            "3:the solver did not reach its tolerance"
        },
        footer = {
            "",
            "@FILE stands for the options in that file.",
            "",
            "Example:",
            "  corrfill complete known.csv -o full.csv"
        })
public final class Corrfill {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Corrfill() {}

    /**
     * Runs the command and exits with its status.
     *
     * @param args the command line
     */
    public static void main(String[] args) {
        // picocli would otherwise spend part of every start on looking for types that no option has.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        // From Java 24 on, a sheet could otherwise hold only 100,000 escaped characters, such as ampersands.
        System.getProperties().putIfAbsent("jdk.xml.totalEntitySizeLimit", "0");
        System.getProperties().putIfAbsent("jdk.xml.maxGeneralEntitySizeLimit", "0");
        // System.out would hide a failed write.
        Streams streams = new Streams(
                System.in, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err));
        streams.progress().watch();
        System.exit(run(streams, WindowsLine.restore(args)));
    }

    static int run(Streams streams, String... typed) {
        String[] args = typed;
        try {
            args = OptionFiles.expand(typed);
            return execute(streams, args);
        } catch (RuntimeException | Error e) {
            // Left to the JVM, these would exit with 1, which means a conflict.
            return ExitStatus.report(e, List.of(args).contains("--covariance"), streams);
        } finally {
            streams.progress().hide();
        }
    }

    private static int execute(Streams streams, String[] args) {
        CommandLine line = parser(args);
        ParseResult parsed;
        try {
            parsed = line.parseArgs(args);
        } catch (ParameterException e) {
            streams.tell(misuse(e));
            return ExitStatus.FAILED;
        }
        for (CommandLine level : parsed.asCommandLineList()) {
            if (level.isUsageHelpRequested()) {
                streams.print(level.getUsageMessage());
                return ExitStatus.DONE;
            }
        }
        if (line.isVersionHelpRequested()) {
            streams.print("corrfill " + HtmlReport.version());
            return ExitStatus.DONE;
        }
        if (!parsed.hasSubcommand()) {
            streams.tell(line.getUsageMessage());
            return ExitStatus.FAILED;
        }
        streams.progress().stage("Reading");
        return ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(streams);
    }

    /** Reading annotations is slow, so a subcommand that is named first is the only one set up. */
    private static CommandLine parser(String[] args) {
        Map<String, Subcommand> subcommands = Subcommand.all();
        if (args.length > 0 && subcommands.containsKey(args[0])) {
            subcommands.keySet().retainAll(Set.of(args[0]));
        }
        CommandLine line = new CommandLine(new Corrfill());
        subcommands.forEach(line::addSubcommand);
        for (CommandLine subcommand : line.getSubcommands().values()) {
            SideFile.convertOptions(subcommand.getCommandSpec());
        }
        return line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    }

    private static String misuse(ParameterException e) {
        StringWriter suggestions = new StringWriter();
        UnmatchedArgumentException.printSuggestions(e, new PrintWriter(suggestions));
        return e.getMessage() + "\n" + suggestions + "See "
                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.";
    }
}
