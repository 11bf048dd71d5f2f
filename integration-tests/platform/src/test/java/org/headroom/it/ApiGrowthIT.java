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
  private static final Map<String, String> ADDED =
      Map.of(
          "RunStatus.solver", "it only informs, and null says that no solver is known",
          "Scenario.families", "Features names each setting",
          "Study.families",
              "null takes the deployed families, and the result warns of any that is missing",
          "Schedule.breakdown", "results take the audit's sums",
          "Schedule.contributions", "the result warns of a family that is missing",
          "Schedule.features", "Result refuses a schedule that lacks one");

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
    assertThat(added).containsExactlyInAnyOrderElementsOf(ADDED.keySet());
  }
}
