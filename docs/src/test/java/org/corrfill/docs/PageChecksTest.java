package org.corrfill.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shows that the checks on the manual can fail. */
class PageChecksTest {
    @TempDir
    Path folder;

    @Test
    void statementsShareOneScopeAndRightFiguresPass() throws Exception {
        assertThat(run("""
                ```java
                double third = 1 / 3.0; // 0.333, or so
                // 2 is no figure here
                String text = "a // 7"; // 2nd is none either
                ```
                - A block in a list:
                  ```java
                  import java.util.OptionalDouble;
                  OptionalDouble some = OptionalDouble.of(-2
                      * third); // −0.67
                  third = 4002; // 4,002 variables
                  Math.abs(-1.24e-9); // 1.2e-9
                  System.out.printf("%.1f%n", third / 4); // 1000.5
                  System.out.println("rho = " + 0.48); // 0.48
                  ```
                """)).isEmpty();
    }

    @Test
    void wrongAndUncheckedFiguresAreNamedByLine() throws Exception {
        assertThat(run("""
                Text.
                ```java
                double a = 0.486; // 0.48
                double b = Double.NaN; // 0
                double c = Math.max(1, // 1
                    2);
                if (a < 0) {
                    c = 3; // 3
                }
                ```
                """))
                .containsExactly(
                        "page.md:3: the comment says 0.48, but the value is 0.486",
                        "page.md:4: the comment says 0, but the value is NaN",
                        "page.md:5: 1 was not checked: no statement that ran ends on its line",
                        "page.md:8: 3 was not checked: no statement that ran ends on its line");
    }

    @Test
    void missingImportIsNamedByLineUnlessItIsImplied() throws Exception {
        String text = "# Title\n\n```java\nint a = 1;\nList<String> none = null;\n```\n";
        assertThat(run(text)).singleElement().asString().startsWith("page.md:5: cannot find symbol");
        assertThat(ExampleRunner.faults(page(text), List.of("java.util"), folder))
                .isEmpty();
    }

    @Test
    void syntaxErrorIsNamedByLine() throws Exception {
        assertThat(run("```java\nint a = 1; // 1\nint b = 2\n```\n")).containsExactly("page.md:3: ';' expected");
    }

    @Test
    void wholeClassRunsApartAndItsExceptionIsNamedByLine() throws Exception {
        assertThat(run("""
                ```java
                package demo;

                public class Demo {
                    public static void main(String[] args) {
                        Integer.parseInt("x");
                    }
                }
                ```
                ```java
                int a = 1; // 2
                ```
                """))
                .containsExactly(
                        "page.md:6: java.lang.NumberFormatException: For input string: \"x\"",
                        "page.md:11: the comment says 2, but the value is 1");
    }

    @Test
    void linksToMissingFilesAndHeadingsAreNamedByLine() throws IOException {
        Files.writeString(folder.resolve("other page.md"), "# The `check` command, in short\n");
        Page page = page("""
                # Top
                [a](#top) [b](other%20page.md#the-check-command-in-short) [c](https://example.org/x) `[d](code)`
                [e](gone.md)
                ![f](gone.png)
                [g](other%20page.md#top)
                """);
        assertThat(shorten(Links.faults(page)))
                .containsExactly(
                        "page.md:3: the link to gone.md leads nowhere",
                        "page.md:4: the link to gone.png leads nowhere",
                        "page.md:5: the link to other%20page.md#top leads nowhere");
    }

    private Page page(String text) throws IOException {
        return new Page(Files.writeString(folder.resolve("page.md"), text));
    }

    private List<String> run(String text) throws Exception {
        return shorten(ExampleRunner.faults(page(text), List.of(), folder));
    }

    private List<String> shorten(List<String> faults) {
        return faults.stream().map(f -> f.replace(folder + File.separator, "")).toList();
    }
}
