package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.api.input.CaseImporter;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Trait;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The layout and the layering that docs/architecture.md describes. */
class ArchitectureIT {
  private static final String ROOT = "org.headroom.";

  /** Each solver adapter carries a private copy of this package. */
  private static final String CHILD_PROCESS = ROOT + "solver.internal";

  /** Who may use each library bundle. Every bundle may use the API. */
  private static final Map<String, String> USERS =
      Map.of(
          "tables",
              "importer\\..*|clustering|formulation|planner|example|audit|results|report|studies|shell|cli|cli\\.cases",
          "storage", "protocol|results|report|studies|runs|mqtt|cli\\.(bus|cases)",
          "runtime", "studies|runs|mqtt|broker|cli\\.bus",
          "protocol", "mqtt|cli\\.bus",
          "paho", "mqtt|broker|cli\\.bus",
          "cli", "cli\\..*");

  private static final Map<String, Path> BUNDLES = new TreeMap<>();
  private static JavaClasses all;

  @BeforeAll
  static void read() throws IOException {
    try (Stream<Path> folders = Files.list(Build.ROOT.resolve("bundles"))) {
      folders
          .filter(folder -> Files.isDirectory(folder.resolve("src/main/java")))
          .forEach(
              folder ->
                  BUNDLES.put(
                      folder.getFileName().toString().replace('-', '.'),
                      folder.resolve("target/classes")));
    }
    all = classes(BUNDLES.values());
  }

  private static JavaClasses classes(Collection<Path> folders) {
    return new ClassFileImporter()
        .importPaths(folders.stream().map(folder -> folder.resolve("org/headroom")).toList());
  }

  private static String bundleOf(String packageName) {
    return packageName.startsWith(ROOT + "api.")
        ? "api"
        : packageName.substring(ROOT.length()).replaceFirst("\\.internal(\\..*)?$", "");
  }

  @Test
  void theDistributionHasExactlyTheseBundles() {
    assertThat(
            Build.DISTRIBUTION
                .resolve("bundles")
                .toFile()
                .list((folder, name) -> name.startsWith(ROOT)))
        .containsExactlyInAnyOrderElementsOf(
            BUNDLES.keySet().stream().map(name -> ROOT + name + ".jar").toList());
  }

  @Test
  void folderBundleAndRootPackageAgreeAndWhatIsPrivateIsInternal() throws IOException {
    for (String name : BUNDLES.keySet()) {
      assertThat(Manifests.header(Build.bundle(name), "Bundle-SymbolicName"))
          .isEqualTo(ROOT + name);
      Set<String> exported = Manifests.exports(Build.bundle(name)).keySet();
      for (JavaClass type : classes(List.of(BUNDLES.get(name)))) {
        String own = type.getPackageName();
        assertThat(exported.contains(own))
            .as("%s is exported", own)
            .isEqualTo(!own.contains(".internal"));
        assertThat(bundleOf(own))
            .isEqualTo(own.equals(CHILD_PROCESS) && name.startsWith("solver.") ? "solver" : name);
      }
    }
  }

  @Test
  void bundlesUseOnlyTheApiAndTheirOwnLibraries() {
    List<String> forbidden = new ArrayList<>();
    for (JavaClass type : all) {
      String user = bundleOf(type.getPackageName());
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        String target = dependency.getTargetClass().getBaseComponentType().getPackageName();
        if (target.startsWith(ROOT) && !allowed(user, target)) {
          forbidden.add(dependency.getDescription());
        }
      }
    }
    assertThat(forbidden).isEmpty();
  }

  private static boolean allowed(String user, String target) {
    String owner = bundleOf(target);
    if (target.contains(".internal")) {
      return owner.equals(user) || (target.equals(CHILD_PROCESS) && user.startsWith("solver."));
    }
    return owner.equals(user) || owner.equals("api") || user.matches(USERS.getOrDefault(owner, ""));
  }

  @Test
  void theApiNeedsOnlyTheJdk() {
    ArchRuleDefinition.classes()
        .that()
        .resideInAPackage(ROOT + "api..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("", "java..", ROOT + "api..", "org.jspecify..", "org.osgi.annotation..")
        .check(all);
  }

  @Test
  void onlyTheLoaderChoosesAnImporter() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + "loader..")
        .should()
        .callMethod(CaseImporter.class, "accepts", CaseSource.class)
        .check(all);
  }

  @Test
  void costsAreWorkedOutOnlyByTheFormulationAndTheAudit() {
    for (Trait price :
        Stream.of(Trait.values()).filter(trait -> trait.name().contains("_USD")).toList()) {
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAnyPackage(
              ROOT + "results..", ROOT + "report..", ROOT + "studies..", ROOT + "planner..")
          .should()
          .getField(Trait.class, price.name())
          .check(all);
    }
  }
}
