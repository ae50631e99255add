package dev.foamline.ops.systemtests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = ProductClasses.ALL;

    /** Maven keeps the modules apart. These are the boundaries that it cannot see. */
    @ParameterizedTest
    @CsvSource({
        "connectors, connectors schemas physics.units",
        "agent, agent connectors schemas physics.units physics.trust",
        "services.json, services.json",
        "services.health, services.health services.json",
        "services.units, services.units schemas physics",
        "services.plant, services.plant services.units connectors schemas physics",
        "services.readmodel, services.readmodel services.units services.plant services.json connectors schemas physics",
        "services.reports, services.reports services.units services.plant services.readmodel services.json connectors schemas physics",
        "services.design, services.design services.reports services.readmodel services.plant services.json connectors schemas physics",
        "services.plantfile, services.plantfile services.json services.design services.plant connectors schemas physics",
        "services.alerting, services.alerting services.design services.readmodel services.plant services.json connectors schemas physics"
    })
    void aPartUsesOnlyThoseBelowIt(String module, String allowed) {
        String[] packages = Arrays.stream(allowed.split(" "))
                .map(name -> "dev.foamline." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("dev.foamline." + module + "..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("dev.foamline..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(packages)))
                .because(
                        "of the tables in docs/architecture.md; move the code down, or pass it in as an interface from ops")
                .check(PRODUCT);
    }

    @Test
    void physicsKnowsNoKafkaAvroOrFiles() {
        classes()
                .that()
                .resideInAPackage("dev.foamline.physics..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.foamline.physics..",
                        "java.lang..",
                        "java.math",
                        "java.text",
                        "java.time",
                        "java.util..",
                        "org.apache.commons.math3..",
                        "org.ejml..",
                        "org.jspecify..")
                .because("it is plain functions and records; do input and output in the caller")
                .check(PRODUCT);
    }

    @Test
    void onlyTheWebPackagesKnowTheWebFramework() {
        noClasses()
                .that()
                .resideInAPackage("dev.foamline.services..")
                .and()
                .resideOutsideOfPackage("dev.foamline.services.web..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.javalin..")
                .because("the rest is tested without a server; return a value, and answer with it in services.web")
                .check(PRODUCT);
    }

    @Test
    void noTwoClassesShareAName() {
        Map<String, List<String>> byName = PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(
                        JavaClass::getSimpleName, Collectors.mapping(JavaClass::getName, Collectors.toList())));
        // Those of the two released libraries cannot be renamed.
        assertThat(byName.values())
                .filteredOn(names -> names.size() > 1)
                .allMatch(
                        names -> names.stream().allMatch(name -> name.matches("dev.foamline.(physics|schemas)\\..*")));
    }

    @Test
    void resultsDoNotDependOnTheClock() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.foamline.physics..", "dev.foamline.topologies..")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "it reads the clock",
                        call -> Set.of("now", "currentTimeMillis", "nanoTime").contains(call.getName())))
                .because("a replay must equal the live run; take the time from the event")
                .check(PRODUCT);
    }

    @Test
    void resultsAreTheSameOnEveryJdkAndProcessor() {
        Set<String> inexact = Set.of(
                "exp", "expm1", "log", "log10", "log1p", "pow", "sin", "cos", "tan", "asin", "acos", "atan", "atan2",
                "sinh", "cosh", "tanh", "cbrt", "hypot");
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.foamline.physics..",
                        "dev.foamline.connectors..",
                        "dev.foamline.agent..",
                        "dev.foamline.topologies..",
                        "dev.foamline.services.design..")
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "it is a function of Math whose last digit may vary",
                        access -> access.getTargetOwner().isEquivalentTo(Math.class)
                                && inexact.contains(access.getName())))
                .because("a replay or a rebuild must give the stored results; use StrictMath")
                .check(PRODUCT);
    }

    @Test
    void servicesAnalyseNoReadings() {
        noClasses()
                .that()
                .resideInAPackage("dev.foamline.services..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.foamline.physics.steady..")
                .because("there is one implementation, in the topologies; consume their results")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("dev.foamline.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void everyPackageIsNamedForItsSubjectAndCheckedForNulls() {
        Set<String> unmarked = PRODUCT.stream()
                .filter(type -> !type.getPackage().isAnnotatedWith(NullMarked.class))
                .map(JavaClass::getPackageName)
                .collect(Collectors.toSet());
        assertThat(unmarked)
                .as("only generated code lacks a package-info.java with @NullMarked")
                .isSubsetOf("dev.foamline.schemas", "dev.foamline.schemas.stages");
        noClasses()
                .should()
                .resideInAnyPackage("..util..", "..common..", "..impl..", "..manager..")
                .check(PRODUCT);
    }
}
