package org.spuc.simulator;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Forecast;
import org.spuc.model.Position;
import org.spuc.model.Unit;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.PlanReport;
import org.spuc.simulator.replay.Rehearsal;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.spuc");

  @Test
  void eachModuleUsesOnlyThoseBelowItAndTheAgentsNeverEachOther() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("model")
        .definedBy("org.spuc.model..")
        .layer("schemas")
        .definedBy("org.spuc.protocol..")
        .layer("genco")
        .definedBy("org.spuc.genco..")
        .layer("iso")
        .definedBy("org.spuc.iso..")
        .layer("simulator")
        .definedBy("org.spuc.simulator..")
        .whereLayer("model")
        .mayNotAccessAnyLayer()
        .whereLayer("schemas")
        .mayOnlyAccessLayers("model")
        .whereLayer("genco")
        .mayOnlyAccessLayers("model", "schemas")
        .whereLayer("iso")
        .mayOnlyAccessLayers("model", "schemas")
        .check(CODE);
  }

  @Test
  void onlyTheSolverAdapterKnowsOrTools() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.spuc.model.solver")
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
  void theVerifierSharesNoCodeWithTheOptimisation() {
    noClasses()
        .that()
        .resideInAPackage("org.spuc.simulator.verify")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.spuc.model.solver", "org.spuc.model.rules", "org.spuc.genco..", "org.spuc.iso..")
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

  @Test
  void aRunHasNoWayAroundKafka() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.spuc.simulator.replay")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Rehearsal.class)
        .check(CODE);
  }
}
