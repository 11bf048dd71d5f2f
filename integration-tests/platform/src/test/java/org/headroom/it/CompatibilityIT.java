package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The two promises: what release 0.1.0 stored still opens, and what was built against it still
 * runs.
 */
class CompatibilityIT {
  private static final Path CASE = Build.RELEASED.resolve("cases/small");
  private static final List<String> ENDED = List.of("ended", "replan", "inline");

  @TempDir Path folder;

  private static Path released(String bundle) {
    return Build.RELEASED.resolve("bundles/org.headroom." + bundle + "-0.1.0.jar");
  }

  private static String request(String id) throws IOException {
    return Files.readString(Build.RELEASED.resolveSibling("requests").resolve(id + ".json"));
  }

  private static JsonNode recorded(String id) throws IOException {
    return Build.plan(Build.RELEASED.resolve("data/runs/" + id + "/result"));
  }

  /** Neither plan may be cheaper than the other's bound. */
  private static void assertSameOptimum(JsonNode now, JsonNode then) {
    assertThat(now.get("total_cost_usd").asDouble() + 1)
        .isGreaterThan(then.get("lower_bound_usd").asDouble());
    assertThat(then.get("total_cost_usd").asDouble() + 1)
        .isGreaterThan(now.get("lower_bound_usd").asDouble());
    assertThat(now.get("input_digest")).isEqualTo(then.get("input_digest"));
    assertThat(now.fieldNames())
        .toIterable()
        .containsAll(then.propertyStream().map(Map.Entry::getKey).toList());
  }

  private Program headroom(Path home, Object... arguments) throws IOException {
    return Program.headroom(home, folder, arguments);
  }

  private Service service(Mosquitto broker) throws IOException {
    Service service = new Service(Build.DISTRIBUTION, folder, "recorded", "--broker", broker.uri());
    Build.copy(CASE, folder.resolve("cases/small"));
    return service;
  }

  @Test
  void aResultIsAuditedAndItsInputsPlanAsBefore() throws Exception {
    Path result = Build.RELEASED.resolve("result");

    headroom(Build.DISTRIBUTION, "audit", result).exits(0).says("The audit is clean:");
    headroom(Build.DISTRIBUTION, "plan", result.resolve("inputs"), "--out", "again").exits(0);
    assertSameOptimum(Build.plan(folder.resolve("again")), Build.plan(result));
  }

  @Test
  void aStoppedSweepResumesWithoutAnyBundleOfTheBus() throws Exception {
    Path home =
        Build.without(folder.resolve("home"), "cli.bus", "mqtt", "paho", "broker", "protocol");
    Path sweep = folder.resolve("sweep");
    Build.copy(Build.RELEASED.resolve("sweep"), sweep);

    Program run =
        headroom(
                home,
                "sweep",
                CASE,
                "--out",
                sweep,
                "--set",
                "solve.time_limit_seconds=8",
                "--vary",
                "solve.gap=0.02,0.01,0")
            .exits(0);

    for (String kept : List.of("gap-0.02/plan.json", "gap-0.01/plan.json")) {
      assertThat(sweep.resolve(kept))
          .hasSameBinaryContentAs(Build.RELEASED.resolve("sweep").resolve(kept));
    }
    assertThat(run.err()).doesNotContain("reused", "families", ".old");
    assertThat(sweep.resolve("gap-0/plan.json")).exists();
    assertThat(sweep.resolve(".unfinished")).doesNotExist();
    headroom(home, "compare", CASE, "--broker", "tcp://127.0.0.1:" + Build.freePort())
        .exits(2)
        .says("org.headroom.cli.bus is not deployed");
  }

  @Test
  void aDataFolderKeepsItsEndedRunsAndFinishesTheOthers() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder).start();
        Tap tap = new Tap(broker.uri());
        Service service = service(broker)) {
      Path runs = service.folder().resolve("data/runs");
      Build.copy(Build.RELEASED.resolve("data"), runs.getParent());
      service.launch().process().says("Run interrupted resumes from its checkpoint");

      for (String id : List.of("interrupted", "queued")) {
        JsonNode order = Tap.parse(Files.readString(runs.resolve(id + "/order.json")));
        assertThat(tap.plan(id).get("input_digest")).isEqualTo(order.get("digest"));
      }
      for (String id : ENDED) {
        tap.publish("scenarios", request(id));
        tap.publish("runs/" + id + "/resend", "");
        assertThat(tap.plan(id)).isEqualTo(recorded(id));
        tap.latest("runs/" + id + "/trace/1", trace -> true);
      }
      tap.publish("scenarios", request("sweep"));
      assertThat(tap.latest("runs/sweep/summary", summary -> true).get("points")).hasSize(2);

      tap.send("{'id': 'later', 'base': 'replan', 'scenario': {'policy': {'rps': 0.4}}}");
      assertThat(tap.plan("later").at("/changes/base").asText()).isEqualTo("replan");
      assertThat(tap.all("rejected")).as("repeats that were taken for other requests").isEmpty();
      assertThat(service.process().err()).doesNotContain("ERROR");
    }
  }

  @Test
  void itsRequestsGetTheSameAnswersFromAFreshWorker() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder).start();
        Tap tap = new Tap(broker.uri());
        Service service = service(broker).launch().ready()) {
      for (String id : ENDED) {
        tap.publish("scenarios", request(id));
        assertSameOptimum(tap.plan(id), recorded(id));
      }
      tap.publish("scenarios", request("sweep"));
      tap.state("sweep", "done");
      assertSameOptimum(
          Build.plan(service.folder().resolve("data/runs/sweep/result/rps-0.5")),
          Build.plan(Build.RELEASED.resolve("data/runs/sweep/result/rps-0.5")));
    }
  }

  @Test
  void itsExampleBundlesRunAndTheFamilyIsNamed() throws Exception {
    Tiny.write(folder, 2500);
    try (Mosquitto broker = new Mosquitto(folder).start();
        Tap tap = new Tap(broker.uri());
        Service service = service(broker)) {
      for (String example : List.of("family", "publisher", "solver", "client")) {
        service.deploy(released("examples." + example));
      }
      service.launch().process().says("carbon-tax is DONE");
      tap.latest(
          "workers/recorded",
          presence -> presence.at("/families/0/name").asText().equals("build limit"));
      tap.send(Tiny.waitingFor("timed", "limited"));

      JsonNode plan = tap.plan("limited");
      Path result = service.folder().resolve("data/runs/limited/result");
      assertThat(plan.at("/generators/0/new_mw").asDouble()).isEqualTo(2000);
      assertThat(plan.at("/families/0/name").asText()).isEqualTo("build limit");
      assertThat(plan.get("solver").asText()).isEqualTo("timed");
      assertThat(result.resolve("cost.txt")).exists();
      headroom(Build.DISTRIBUTION, "audit", result)
          .exits(0)
          .says("did not check the constraints or the cost of the family \"build limit\"");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"planner", "clusterer"})
  void aThirdPartysStagePlansAndCannotDropASettingInSilence(String stage) throws Exception {
    Path home =
        Build.with(
            folder.resolve("home"),
            released("it." + stage),
            Build.example("constraint-family", "family"));
    Path tiny = Tiny.write(folder, 250);

    headroom(home, "plan", tiny, "--out", "old").exits(0);
    JsonNode plan = Build.plan(folder.resolve("old"));
    Tiny.assertCost(plan.at("/generators/0/cost_usd").asDouble(), 250, 0);
    if (stage.equals("planner")) {
      assertThat(plan.get("solver").asText()).isEqualTo("copied");
      assertThat(plan.get("warnings").toString()).contains("did not say that it applied it");
    }
    headroom(home, "plan", tiny, "--out", "lost", "--set", "families.build limit.max_new_mw=200")
        .exits(1)
        .says("ignored families.build limit.max_new_mw")
        .says("deployed " + stage);
    assertThat(folder.resolve("lost/plan.json")).doesNotExist();
  }

  @Test
  void aThirdPartysStageGivesNoAnswerForAGrid() throws Exception {
    Path grid = TinyGrid.write(folder);
    // Two units fall 50 MW short, so without its demand response this case is infeasible.
    Path tiny = Tiny.write(folder, 250);
    Files.writeString(
        tiny.resolve("scenario.json"),
        """
    {"generators": {"new_gas": {"max_new_units": 2}},
     "system": {"unserved_usd_per_mwh": null, "demand_response": [{"share": 0.3, "usd_per_mwh": 300}]}}
    """);
    Path planner = Build.with(folder.resolve("planner"), released("it.planner"));
    Path clusterer = Build.with(folder.resolve("clusterer"), released("it.clusterer"));

    headroom(planner, "plan", tiny, "--out", "lost")
        .exits(1)
        .says("deployed planner or formulation ignored system.demand_response");
    headroom(planner, "plan", grid, "--set", "periods=" + TinyGrid.PERIODS, "--out", "lost")
        .exits(1)
        .says("drops a pathway's periods");
    headroom(clusterer, "plan", grid, "--out", "lost")
        .exits(1)
        .says("deployed clusterer ignored lines, policies, zones");
    assertThat(folder.resolve("lost/plan.json")).doesNotExist();
  }
}
