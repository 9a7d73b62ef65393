package sojourn.analysis;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The direction of the dependencies inside {@code sojourn.analysis}. */
class AnalysisLayersTest {
  private static final JavaClasses ANALYSIS =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("sojourn.analysis");

  @Test
  void eachPackageUsesOnlyThoseBelowIt() {
    LayeredArchitecture layers =
        layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .ensureAllClassesAreContainedInArchitecture()
            .layer("root")
            .definedBy("sojourn.analysis");
    for (String name :
        List.of("search", "budget", "sensitivity", "sql", "stats", "scan", "findings")) {
      layers = layers.layer(name).definedBy("sojourn.analysis." + name);
    }
    layers
        .whereLayer("search")
        .mayOnlyAccessLayers("budget", "sql", "stats", "scan", "findings")
        .whereLayer("budget")
        .mayOnlyAccessLayers("sql")
        .whereLayer("sensitivity")
        .mayOnlyAccessLayers("stats", "scan", "findings")
        .whereLayer("sql")
        .mayOnlyAccessLayers("scan")
        .whereLayer("stats")
        .mayOnlyAccessLayers("scan")
        .whereLayer("scan")
        .mayNotAccessAnyLayer()
        .whereLayer("findings")
        .mayNotAccessAnyLayer()
        .check(ANALYSIS);
  }

  @Test
  void onlyResultsAndAnalysesReachTheAnalyses() {
    noClasses()
        .that()
        .resideInAPackage("sojourn.analysis")
        .and()
        .doNotBelongToAnyOf(Results.class, Analyses.class)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("sojourn.analysis.search", "sojourn.analysis.sensitivity")
        .check(ANALYSIS);
  }
}
