package org.cutsweep.core;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final String ROOT = "org.cutsweep.core";

  /** From the top down. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of(ROOT),
          internal("stage"),
          internal("measure", "assembly"),
          internal("form"),
          internal("space"),
          internal("linear"),
          internal("mapping"),
          internal("cut", "roughness"),
          internal("problem"),
          internal("language"),
          internal("formula"),
          internal("gmsh", "mesh", "element"),
          internal("sparse", "dense"));

  /** Plain names for results and choices, which every layer may use. */
  private static final DescribedPredicate<JavaClass> VOCABULARY =
      belongToAnyOf(
          Measure.class,
          Warning.class,
          Status.class,
          Settings.Weights.class,
          Settings.SearchDirection.class,
          Settings.Mapping.class,
          Settings.OuterBoundary.class,
          Settings.LinearSolver.class,
          Settings.Basis.class,
          Settings.Scaling.class);

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(ROOT);

  private static List<String> internal(String... names) {
    return Stream.of(names).map(name -> ROOT + ".internal." + name).toList();
  }

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream().flatMap(List::stream).toArray(String[]::new);
  }

  @Test
  void importsPointDown() {
    classes().should().resideInAnyPackage(packages(0, LAYERS.size())).check(CLASSES);
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(layer, layer + 1))
          .should()
          .dependOnClassesThat(resideInAnyPackage(packages(0, layer)).and(not(VOCABULARY)))
          .check(CLASSES);
    }
    slices().matching(ROOT + ".internal.(*)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheDenseKernelsUseTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..dense")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(CLASSES);
  }
}
