package org.cutsweep.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayeringTest {
  /** Each may use only those after it. */
  private static final List<String> LAYERS =
      Stream.of("cli", "report", "engine", "store", "study")
          .map(name -> "org.cutsweep.spark." + name + "..")
          .toList();

  private static final JavaClasses CLASSES = importClasses();

  private static JavaClasses importClasses() {
    // The rules need only the names of the libraries' classes, and reading Spark's takes long.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    return new ClassFileImporter()
        .withImportOption(new ImportOption.DoNotIncludeTests())
        .importPackages("org.cutsweep.spark");
  }

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(LAYERS.toArray(String[]::new)).check(CLASSES);
  }

  @Test
  void importsPointDown() {
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(LAYERS.subList(0, i).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void theSolverIsUsedThroughItsPublicApi() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.cutsweep.core.internal..")
        .check(CLASSES);
  }

  @Test
  void studiesNeedNoSparkAndLocalOnesNoHadoop() {
    noClasses()
        .that()
        .resideInAPackage("..study..")
        .and()
        .doNotHaveSimpleName("HadoopFiles")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..", "org.apache.hadoop..")
        .check(CLASSES);
  }

  @Test
  void nothingUsesBreezeOrMllib() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("breeze..", "org.apache.spark.ml..", "org.apache.spark.mllib..")
        .check(CLASSES);
  }
}
