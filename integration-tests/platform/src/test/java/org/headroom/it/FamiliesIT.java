package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.headroom.storage.DurableFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Constraint families from other bundles, from their source to the result, as a user meets them.
 */
class FamiliesIT {
  @TempDir Path folder;

  private Program headroom(Path home, Object... arguments) throws IOException {
    return Program.headroom(home, folder, arguments);
  }

  /** The recipe of docs/embedding.md, on a copy of the distribution's examples. */
  private Path buildOutsideTheCheckout(String limit) throws Exception {
    Path examples = folder.resolve("my-bundles");
    DurableFiles.deleteTree(examples);
    Build.copy(Build.DISTRIBUTION.resolve("docs/examples"), examples);
    Path source =
        examples.resolve(
            "constraint-family/src/main/java/org/headroom/examples/family/BuildLimit.java");
    Files.writeString(source, Files.readString(source).replace("2000", limit));
    Program.start(
            examples,
            Build.tool("mvn"),
            "-B",
            "-q",
            "-o",
            "-Dmaven.repo.local=" + System.getProperty("maven.repo.local"),
            "package",
            "-Dheadroom.home=" + Build.DISTRIBUTION)
        .exits(0);
    return examples.resolve(
        "constraint-family/target/org.headroom.examples.family-" + Build.VERSION + ".jar");
  }

  private JsonNode sweep(Path home) throws Exception {
    headroom(home, "sweep", "cases/tiny", "--vary", "policy.rps=0", "--out", "sweep").exits(0);
    return Build.plan(folder.resolve("sweep/rps-0"));
  }

  @Test
  void aSweepFollowsAFamilyAsItIsDeployedAndChanged() throws Exception {
    Tiny.write(folder, 2500);
    JsonNode without = sweep(Build.DISTRIBUTION);
    Path jar = buildOutsideTheCheckout("2000");
    Path home = Build.with(folder.resolve("home"), jar);

    JsonNode with = sweep(home);
    assertThat(with.at("/generators/0/new_mw").asDouble()).isEqualTo(2000);
    assertThat(with.get("input_digest")).isNotEqualTo(without.get("input_digest"));
    assertThat(sweep(home)).as("a plan that is reused").isEqualTo(with);

    Files.copy(
        buildOutsideTheCheckout("1500"),
        home.resolve("bundles").resolve(jar.getFileName()),
        StandardCopyOption.REPLACE_EXISTING);
    assertThat(sweep(home).at("/generators/0/new_mw").asDouble()).isEqualTo(1500);
  }

  @Test
  void aFamilysSettingsSupplyAndRuleReachTheResult() throws Exception {
    Path tiny = Tiny.write(folder, 250);
    Path home = Build.with(folder.resolve("home"), Build.example("imports", "imports"));
    Path result = folder.resolve("result");
    String link =
        "families.imports={\"max_mw\": 500, \"link_usd_per_mw_year\": 20000, \"price_usd_per_mwh\": 45}";

    headroom(Build.DISTRIBUTION, "check", tiny, "--set", link)
        .exits(2)
        .says("families.imports: No constraint family of this name");
    headroom(home, "plan", tiny, "--set", link, "--out", result).exits(0).says("link_mw 50");

    // Two units, and 50 MW over the link.
    assertThat(Build.plan(result).get("total_cost_usd").asDouble())
        .isCloseTo(Tiny.costUsd(200, 0) + 50 * (20_000 + 8760 * 45.0), within(1.0));
    assertThat(Schemas.faults("plan", Build.plan(result).toString())).isEmpty();
    assertThat(Files.readAllLines(result.resolve("system.csv")).get(0))
        .endsWith("family_imports_supply_mw,family_imports_unused_mw");
    headroom(home, "audit", result).exits(0).says("every rule in");
    headroom(Build.DISTRIBUTION, "audit", result).exits(0).says("did not check");

    Path plan = result.resolve("plan.json");
    Files.writeString(
        plan, Files.readString(plan).replaceFirst("\"link_mw\" : [\\d.]+", "\"link_mw\" : 40"));
    headroom(home, "audit", result).exits(1).says("does not fit the link");
  }

  @Test
  void aSweepByWorkersFollowsTheirFamilies() throws Exception {
    Tiny.write(folder, 2500);
    try (Mosquitto broker = new Mosquitto(folder).start();
        Tap tap = new Tap(broker.uri());
        Service service =
            new Service(Build.DISTRIBUTION, folder, "w", "--broker", broker.uri())
                .launch()
                .ready()) {
      Object[] sweep = {
        "sweep", "cases/tiny", "--vary", "policy.rps=0", "--out", "sweep", "--broker", broker.uri()
      };
      headroom(Build.DISTRIBUTION, sweep).exits(0);
      service.deploy(Build.example("constraint-family", "family"));
      tap.latest("workers/w", presence -> presence.get("families").size() == 1);

      headroom(Build.DISTRIBUTION, sweep).exits(0).says("Received");
      assertThat(Build.plan(folder.resolve("sweep/rps-0")).at("/generators/0/new_mw").asDouble())
          .isEqualTo(2000);
      assertThat(headroom(Build.DISTRIBUTION, sweep).exits(0).err())
          .doesNotContain("Received", "warning");
    }
  }
}
