package sojourn;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The layering that docs/architecture.md describes. */
class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "input",
          "util",
          "expression",
          "table",
          "model",
          "solver",
          "simulation",
          "design",
          "fit",
          "formula",
          "storage",
          "parquet",
          "results",
          "sweep",
          "importance",
          "analysis",
          "report",
          "export",
          "api",
          "sql",
          "cli");
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("sojourn");

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .map(layer -> "sojourn." + layer + "..")
        .toArray(String[]::new);
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    noClasses().should().resideOutsideOfPackages(packages(0, LAYERS.size())).check(PRODUCT);
    for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(layer, layer + 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(layer + 1, LAYERS.size()))
          .check(PRODUCT);
    }
  }

  @Test
  void theReadersOfFormatsDoNotKnowWhoCallsThem() {
    Map.of(
            "sojourn.table.workbook",
            List.of("sojourn.table", "sojourn.table.source"),
            "sojourn.table.source",
            List.of("sojourn.table"),
            "sojourn.results.page",
            List.of("sojourn.results"))
        .forEach(
            (reader, callers) ->
                noClasses()
                    .that()
                    .resideInAPackage(reader)
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(callers.toArray(String[]::new))
                    .check(PRODUCT));
  }

  @Test
  void noTwoTopLevelClassesShareAName() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
        .allSatisfy(
            name ->
                assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                    .content(UTF_8)
                    .startsWith("/**"));
  }

  @Test
  void onlyTheRootOfTheSolverIsUsedFromOutside() {
    noClasses()
        .that()
        .resideOutsideOfPackage("sojourn.solver..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("sojourn.solver.*..")
        .check(PRODUCT);
  }

  @Test
  void eachPackageOfTheSolverUsesOnlyThoseOnItsMap() {
    Map<String, List<String>> uses =
        Map.ofEntries(
            Map.entry("", List.of(".compile", ".chain")),
            Map.entry(".law", List.of()),
            Map.entry(".chain", List.of(".law")),
            Map.entry(".stationary", List.of(".chain")),
            Map.entry(".uniformisation", List.of(".chain")),
            Map.entry(".regenerative", List.of(".chain", ".law", ".stationary", ".uniformisation")),
            Map.entry(".calendar", List.of(".chain", ".stationary", ".uniformisation")),
            Map.entry(".renewal", List.of(".chain", ".law", ".stationary", ".uniformisation")),
            Map.entry(".backward", List.of(".chain", ".stationary", ".uniformisation")),
            Map.entry(".product", List.of(".chain", ".calendar")),
            Map.entry(
                ".compile",
                List.of(
                    ".product",
                    ".backward",
                    ".chain",
                    ".stationary",
                    ".uniformisation",
                    ".regenerative",
                    ".calendar",
                    ".renewal")));
    for (JavaClass type : PRODUCT.that(resideInAPackage("sojourn.solver.."))) {
      String own = type.getPackageName().substring("sojourn.solver".length());
      assertThat(uses).as(type.getName()).containsKey(own);
      assertThat(
              type.getDirectDependenciesFromSelf().stream()
                  .map(
                      dependency ->
                          dependency.getTargetClass().getBaseComponentType().getPackageName())
                  .filter(name -> name.startsWith("sojourn.solver"))
                  .map(name -> name.substring("sojourn.solver".length()))
                  .filter(name -> !name.equals(own)))
          .as(type.getName())
          .isSubsetOf(uses.get(own));
    }
  }

  @Test
  void theSimulatorSharesNoCodeWithTheSolver() {
    noClasses()
        .that()
        .resideInAPackage("sojourn.simulation")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("sojourn.solver..")
        .check(PRODUCT);
  }

  @Test
  void theExplorerKnowsNoLanguage() {
    noClasses()
        .that()
        .resideInAPackage("sojourn.model.explore")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("sojourn.model.prism", "sojourn.model.yaml")
        .check(PRODUCT);
  }

  @Test
  void sparkAndHadoopStayOutOfTheCore() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(0, LAYERS.indexOf("sweep")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAnyPackage(packages(0, LAYERS.indexOf("storage")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.hadoop..", "org.apache.parquet..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheLaunchersOwnJvmIsEverEnded() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(Launcher|Training)")
        .should()
        .callMethod(System.class, "exit", int.class)
        .check(PRODUCT);
  }
}
