package org.mmeengine.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.mmeengine.rig.Layers;

/** The floors of docs/architecture.md. */
class LayersTest {
    private static final JavaClasses APP = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.mmeengine.app");

    /** Top floor first. A package may use only those on floors below its own. */
    private static final List<Set<String>> FLOORS = List.of(
            Set.of(""),
            Set.of("service", "lab", "load", "scenario.cli"),
            Set.of("service.web", "command", "scenario.check"),
            Set.of("service.events", "service.records"),
            Set.of("service.settings"),
            Set.of("scenario.report"),
            Set.of("scenario.run"),
            Set.of("scenario"),
            Set.of("json"),
            Set.of("calls"));

    @Test
    void aPackageUsesOnlyTheFloorsBelowIt() {
        assertThat(new Layers("org.mmeengine.app", name -> name, FLOORS).breaches(APP))
                .isEmpty();
    }

    @Test
    void theWebServerStaysInServiceAndTheCommandLineAboveTheSimulator() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..service..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.springframework.web.servlet..",
                        "org.springframework.boot.web..",
                        "jakarta.servlet..",
                        "org.apache.catalina..")
                .check(APP);
        noClasses()
                .that()
                .resideInAnyPackage("..json", "..scenario", "..scenario.run", "..scenario.report", "..scenario.check")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(APP);
    }
}
