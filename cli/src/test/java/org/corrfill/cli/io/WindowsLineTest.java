package org.corrfill.cli.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WindowsLineTest {
    private static final String[] EXPANDED = {"check", "ab.csv", "cd.csv"};

    @Test
    void lettersBeyondTheCodePageComeFromTheTypedLine() {
        assertThat(WindowsLine.restore(EXPANDED, "check  日本.csv --sheet=\"R&D 1\" \"\"", "Cp1252"))
                .containsExactly("check", "日本.csv", "--sheet=R&D 1", "");
    }

    @Test
    void javasOwnArgumentsStandOtherwise() {
        assertThat(WindowsLine.restore(EXPANDED, "check größe\\*.csv", "Cp1252"))
                .isSameAs(EXPANDED);
    }
}
