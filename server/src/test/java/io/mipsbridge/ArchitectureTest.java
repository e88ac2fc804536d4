package io.mipsbridge;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.mipsbridge");

  private static final Map<String, List<String>> MAY_USE =
      Map.ofEntries(
          Map.entry("dcache", List.of()),
          Map.entry("monitor", List.of()),
          Map.entry("simulator", List.of()),
          Map.entry("rsp", List.of()),
          Map.entry("trace", List.of("monitor")),
          Map.entry("target", List.of("dcache", "monitor")),
          Map.entry("lab", List.of("target", "trace", "dcache", "monitor", "simulator")),
          Map.entry("session", List.of("rsp", "lab", "target", "dcache", "monitor")),
          Map.entry("run", List.of("rsp", "target", "monitor")),
          Map.entry("status", List.of("rsp", "session", "lab", "dcache")));

  @Test
  void nothingOnTheRightKnowsAnythingOnItsLeft() {
    var layers =
        layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .layer("cli")
            .definedBy("io.mipsbridge.cli..");
    for (String name : MAY_USE.keySet()) {
      layers = layers.layer(name).definedBy("io.mipsbridge." + name + "..");
    }
    for (var rule : MAY_USE.entrySet()) {
      layers =
          rule.getValue().isEmpty()
              ? layers.whereLayer(rule.getKey()).mayNotAccessAnyLayer()
              : layers
                  .whereLayer(rule.getKey())
                  .mayOnlyAccessLayers(rule.getValue().toArray(String[]::new));
    }
    layers.withOptionalLayers(true).ensureAllClassesAreContainedInArchitecture().check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.mipsbridge.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheWireSideKnowsNetty() {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.mipsbridge.rsp", "io.mipsbridge.status", "io.mipsbridge.run..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.netty..")
        .check(CLASSES);
  }

  @Test
  void noStaticFieldChanges() {
    fields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .should()
        .beFinal()
        .check(CLASSES);
  }
}
