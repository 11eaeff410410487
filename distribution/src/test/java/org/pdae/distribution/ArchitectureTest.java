package org.pdae.distribution;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;
import org.pdae.expression.internal.OwnSymbol;

/** The dependencies that docs/architecture.md describes. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.pdae");

    @Test
    void packagesHaveNoCycle() {
        slices().matching("org.pdae.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void bundlesMeetOnlyInTheApi() {
        slices().matching("org.pdae.(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(
                        JavaClass.Predicates.resideInAPackage("org.pdae.."),
                        JavaClass.Predicates.resideInAnyPackage("org.pdae.api..", "org.pdae.expression.."))
                .ignoreDependency(
                        JavaClass.Predicates.resideInAPackage("org.pdae.testkit"),
                        JavaClass.Predicates.resideInAPackage("org.pdae.launcher"))
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plugins      | plugins
            plan         | plan
            discretising | discretising plan
            trajectory   | trajectory discretising plan
            guards       | guards trajectory plan
            steady       | steady discretising
            stability    | stability steady
            stepping     | stepping guards steady trajectory discretising plan
            storage      | storage trajectory
            estimate     | estimate stepping trajectory plan
            passes       | passes estimate stepping trajectory plan
            running      | running stability passes estimate storage stepping trajectory discretising plan plugins
            jobs         | jobs running discretising plan plugins
            fitting      | fitting running storage plan plugins
            studies      | studies jobs running storage plan plugins
            """)
    void eachPhaseKnowsOnlyEarlierOnes(String own, String allowed) {
        String[] packages = Stream.of(allowed.split(" "))
                .map(name -> "org.pdae.orchestrator." + name)
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("org.pdae.orchestrator." + own)
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("org.pdae.orchestrator..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(packages)))
                .check(PRODUCT);
    }

    @Test
    void noPhaseNeedsTheFrameworkOrAnAnalyzer() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..plan",
                        "..discretising",
                        "..trajectory",
                        "..guards",
                        "..stepping",
                        "org.pdae.analyzers.start",
                        "org.pdae.analyzers.index",
                        "org.pdae.analyzers.conditions")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "org\\.osgi\\..*|org\\.pdae\\.api\\.result\\.Run|org\\.pdae\\.analyzers\\.reports\\..*")
                .check(PRODUCT);
    }

    @Test
    void driversAndGuardsDoNotAssumeOneGrid() {
        noClasses()
                .that()
                .resideInAnyPackage("..guards", "..stepping", "org.pdae.rungekutta")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.pdae\\.api\\.(space\\.Grid|system\\.GridMatrix|internal\\.layout\\.BoxLayout)")
                .check(PRODUCT);
    }

    @Test
    void noSymbolOfOursIsTakenForAConstant() {
        classes()
                .that()
                .implement(Symbol.class)
                .and()
                .doNotBelongToAnyOf(Jet.class, Coordinate.class)
                .should()
                .beAssignableTo(OwnSymbol.class)
                .check(PRODUCT);
    }
}
