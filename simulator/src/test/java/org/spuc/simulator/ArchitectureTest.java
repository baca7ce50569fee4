package org.spuc.simulator;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Forecast;
import org.spuc.model.Position;
import org.spuc.model.Unit;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.PlanReport;
import org.spuc.testing.Folder;

/** The rules of the layout that Maven's dependencies alone do not enforce. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("org/spuc/testing/"))
          .importPackages("org.spuc");

  /** A module's folder, its package under org.spuc, and the other packages that it may use. */
  record Part(String folder, String name, Set<String> mayUse) {}

  static List<Part> modules() {
    return List.of(
        new Part("core/model", "model", Set.of()),
        new Part("core/network", "network", Set.of("model")),
        new Part("core/optimisation", "optimisation", Set.of("model", "network")),
        new Part("schemas", "protocol", Set.of("model")),
        new Part("genco-agent", "genco", Set.of("model", "network", "optimisation", "protocol")),
        new Part("iso-agent", "iso", Set.of("model", "network", "optimisation", "protocol")),
        new Part("files/text", "text", Set.of("model")),
        new Part("files/scenarios", "scenario", Set.of("model", "text")),
        new Part(
            "files/importers",
            "importing",
            Set.of("model", "network", "optimisation", "text", "scenario")),
        new Part("files/results", "results", Set.of("model", "protocol", "text")),
        new Part("files/verifier", "verify", Set.of("model", "text", "scenario")));
  }

  /**
   * The one supported class outside the simulator module keeps its package, but is part of text.
   */
  private static String moduleOf(JavaClass type) {
    return type.isEquivalentTo(BadInputException.class)
        ? "text"
        : type.getPackageName().split("\\.", -1)[2];
  }

  @ParameterizedTest
  @MethodSource("modules")
  void aModuleUsesOnlyThoseThatItMay(Part module) {
    List<JavaClass> own =
        CODE.stream().filter(type -> moduleOf(type).equals(module.name())).toList();

    assertThat(own).isNotEmpty();
    assertThat(
            own.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                .filter(type -> type.getPackageName().startsWith("org.spuc."))
                .map(ArchitectureTest::moduleOf)
                .filter(name -> !name.equals(module.name()))
                .distinct())
        .isSubsetOf(module.mayUse());
  }

  @Test
  void noModuleHoldsOverAQuarterOfTheCode() throws IOException {
    Map<String, Long> lines = new HashMap<>(Map.of("simulator", linesOf("simulator")));
    for (Part module : modules()) {
      lines.put(module.folder(), linesOf(module.folder()));
    }
    long total = lines.values().stream().mapToLong(Long::longValue).sum();

    assertThat(lines)
        .allSatisfy((folder, own) -> assertThat(own).as(folder).isBetween(1L, total / 4));
  }

  private static long linesOf(String module) throws IOException {
    long lines = 0;
    try (Stream<Path> files = Files.walk(Folder.ROOT.resolve(module).resolve("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        lines += Files.readAllLines(file).size();
      }
    }
    return lines;
  }

  @Test
  void theVerifierCannotSeeTheOptimisationOrTheNetworkCode() throws IOException {
    for (String module : List.of("files/verifier", "files/scenarios", "files/text", "core/model")) {
      assertThat(Files.readString(Folder.ROOT.resolve(module).resolve("pom.xml")))
          .doesNotContain("spuc-optimisation", "spuc-network", "-agent", "ortools");
    }
  }

  @Test
  void theResultTablesAndTheReportDoNotUseEachOther() {
    slices()
        .matching("org.spuc.results.(tables|report)")
        .should()
        .notDependOnEachOther()
        .check(CODE);
    slices().matching("org.spuc.results.(*)..").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void onlyTheSolverAdapterKnowsOrTools() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.spuc.optimisation.solver")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.ortools..")
        .check(CODE);
  }

  @Test
  void onlyTheProtocolAndTheBrokerKnowKafka() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.spuc.protocol..", "org.spuc.simulator.broker")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "kafka..")
        .check(CODE);
  }

  @Test
  void theIsoKnowsNoTypeThatHoldsAGencosSecrets() {
    noClasses()
        .that()
        .resideInAPackage("org.spuc.iso..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Company.class,
            Unit.class,
            CostCurve.class,
            Forecast.class,
            Position.class,
            PlanReport.class,
            FinalReport.class)
        .check(CODE);
  }
}
