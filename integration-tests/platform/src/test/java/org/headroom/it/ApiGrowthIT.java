package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.headroom.api.model.Features;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a comparison of signatures cannot see: that the API grows in ways which keep the bundles of
 * release 0.1.0 resolving, and their plans right.
 */
class ApiGrowthIT {
  /**
   * Each component that a released record has gained, and why it is safe for an old bundle to drop
   * it. One that changes the model must be named by {@link Features}.
   */
  private static final List<Added> ADDED =
      List.of(
          new Added("it only informs, and null says that no solver is known", "RunStatus.solver"),
          new Added("Features names each setting", "Scenario.families"),
          new Added(
              "null takes the deployed families, and the result warns of any that is missing",
              "Study.families"),
          new Added("results take the audit's sums", "Schedule.breakdown"),
          new Added("the result warns of a family that is missing", "Schedule.contributions"),
          new Added("Result refuses a schedule that lacks one", "Schedule.features"),
          new Added(
              "it stands for an integer, whose accessor throws on a fraction",
              "Generator.existingUnits",
              "Generator.newUnitsLimit",
              "Holding.kept",
              "Holding.built",
              "Holding.retired",
              "ClusterSchedule.out",
              "ClusterSchedule.beginning",
              "Build.built",
              "Build.retired"),
          new Added(
              "Features names what it holds",
              "Case.grid",
              "Case.pathway",
              "Study.grid",
              "Study.pathway",
              "Generator.grid",
              "Fuel.priceSeries",
              "Scenario.fixedBuild"),
          new Added(
              "Features names the zones or the fuel, and the model cannot be written without their series",
              "Block.zoneDemandMw",
              "Block.fuelPrices"),
          new Added("only a period has it, and Features names the periods", "Study.inheritance"),
          new Added(
              "only a schedule with features has it, and the released constructor drops those too",
              "Schedule.newLineMw",
              "Schedule.policyShortfalls",
              "Schedule.periods",
              "Holding.extraMwh",
              "ClusterSchedule.startMwh",
              "BlockSchedule.zones",
              "BlockSchedule.flows"),
          new Added(
              "only a plan of a grid has it, whose schedule an old planner cannot have made",
              "Prices.periods",
              "OfBlock.zoneUsdPerMwh",
              "OfBlock.marginUsdPerMwh",
              "OfYear.policyUsd"),
          new Added("the periods then claim no bounds of their own", "Plan.periods"),
          new Added(
              "it only informs a replan's changes",
              "Baseline.linesMw",
              "Baseline.periods",
              "Build.storageMwh"));

  private record Added(String why, List<String> components) {
    Added(String why, String... components) {
      this(why, List.of(components));
    }
  }

  private static Path released(String bundle) {
    return Build.RELEASED.resolve("api/org.headroom." + bundle + ".jar");
  }

  private static JavaClasses classes(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return new ClassFileImporter().importJar(file);
    }
  }

  private static Set<String> members(JavaClasses classes, String packageName) {
    return classes.stream()
        .filter(type -> type.getPackageName().equals(packageName))
        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
        .flatMap(type -> type.getMembers().stream())
        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
        .map(JavaMember::getFullName)
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @ValueSource(strings = {"api", "cli"})
  void aPackageKeepsItsReleasedVersionAndGainsOneWhenItGrows(String bundle) throws IOException {
    Map<String, List<String>> now = Manifests.exports(Build.bundle(bundle));
    JavaClasses before = classes(released(bundle));
    JavaClasses after = classes(Build.bundle(bundle));

    assertThat(Manifests.exports(released(bundle)))
        .isNotEmpty()
        .allSatisfy(
            (name, versions) -> {
              assertThat(now.get(name)).as(name).containsAll(versions);
              if (!members(before, name).containsAll(members(after, name))) {
                assertThat(now.get(name))
                    .as("the versions of %s, which has grown", name)
                    .hasSizeGreaterThan(versions.size());
              }
            });
    assertThat(after)
        .noneMatch(type -> type.isAnnotatedWith("org.osgi.annotation.versioning.ProviderType"));
  }

  @Test
  void everyNewComponentOfAReleasedRecordIsAccountedFor() throws IOException {
    JavaClasses after = classes(Build.bundle("api"));
    List<String> added = new ArrayList<>();
    for (JavaClass old : classes(released("api"))) {
      if (old.isRecord()) {
        after.get(old.getName()).getFields().stream()
            .filter(
                field ->
                    !field.getModifiers().contains(JavaModifier.STATIC)
                        && old.tryGetField(field.getName()).isEmpty())
            .forEach(field -> added.add(old.getSimpleName() + "." + field.getName()));
      }
    }
    assertThat(added)
        .containsExactlyInAnyOrderElementsOf(
            ADDED.stream().flatMap(each -> each.components().stream()).toList());
  }
}
