package org.undula.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.undula");
  private static final List<String> BOTTOM_UP =
      List.of("geodesy", "formats", "sample", "coverage", "styles", "process", "service", "cli");

  private static String[] packages(List<String> modules) {
    return modules.stream().map(module -> "org.undula." + module + "..").toArray(String[]::new);
  }

  @Test
  void importsRunDownward() {
    for (int i = 1; i < BOTTOM_UP.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(BOTTOM_UP.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(BOTTOM_UP.subList(i, BOTTOM_UP.size())))
          .check(CLASSES);
    }
  }

  @Test
  void theMathematicsKnowsNoFilesAndNoGis() {
    noClasses()
        .that()
        .resideInAPackage("org.undula.geodesy..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio.file..", "org.geotools..", "org.locationtech..")
        .check(CLASSES);
  }

  @Test
  void noClassNamesTheImagingLibrary() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("javax.media.jai..", "it.geosolutions.jaiext..", "org.eclipse.imagen..")
        .check(CLASSES);
  }
}
