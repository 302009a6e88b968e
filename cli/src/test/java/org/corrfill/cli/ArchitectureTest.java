package org.corrfill.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String RELEASED = "org.corrfill.cli";
    /** Each package may use those before it. */
    private static final List<String> ORDER = Stream.of(".io", ".input", ".solve", ".output", ".command", "")
            .map(RELEASED::concat)
            .toList();

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(RELEASED);

    @Test
    void packagesDependOneWay() {
        for (int i = 1; i < ORDER.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(ORDER.subList(0, i).toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(ORDER.get(i))
                    .check(MAIN);
        }
    }

    @Test
    void everyPackageHasAPlaceInTheOrderAndIsNullMarked() {
        assertThat(MAIN.getPackage(RELEASED).getSubpackagesInTree())
                .allMatch(inner -> ORDER.contains(inner.getName()) && inner.isAnnotatedWith(NullMarked.class));
    }

    @Test
    void releasedPackageHoldsOnlyTheEntryPoint() {
        assertThat(MAIN.getPackage(RELEASED).getClasses())
                .extracting(JavaClass::getSimpleName)
                .containsOnly("Corrfill", "Start", "package-info");
    }
}
