package org.corrfill.completion;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String ROOT = "org.corrfill.completion";
    private static final List<String> ORDER = List.of(
            "control",
            "linalg",
            "history",
            "interior",
            "pattern",
            "chordal",
            "iterative",
            "boundary",
            "floor",
            "views",
            "change",
            "repair",
            "rounding",
            "solve",
            "loadings",
            "calibration",
            "stored");
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT);

    @Test
    void everyPackageHasItsPlaceAndUsesOnlyThoseBeforeIt() {
        classes().should().resideInAnyPackage(from(0)).check(SOURCE);
        for (int i = 0; i < ORDER.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(ROOT + "." + ORDER.get(i))
                    .should()
                    .dependOnClassesThat(resideInAnyPackage(from(i + 1))
                            .and(not(simpleNameEndingWith("Exception").or(simpleName("Defect")))))
                    .check(SOURCE);
        }
    }

    @Test
    void theExportedPackageHoldsOnlyPublicTypes() {
        classes()
                .that()
                .resideInAPackage(ROOT)
                .and()
                .areTopLevelClasses()
                .and()
                .doNotHaveSimpleName("package-info")
                .should()
                .bePublic()
                .check(SOURCE);
    }

    @Test
    void noPackageOffersAFieldOtherThanAConstant() {
        fields().that().arePublic().should().beStatic().andShould().beFinal().check(SOURCE);
    }

    /** The inner packages from one place on, and the exported one. */
    private static String[] from(int place) {
        return Stream.concat(ORDER.stream().skip(place).map(name -> ROOT + "." + name), Stream.of(ROOT))
                .toArray(String[]::new);
    }
}
