package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import org.headroom.paho.Endpoint;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bundles and settings that come and go under a running worker, which starts with no solver. */
class HotDeployIT {
  private static final Path HIGHS = Build.bundle("solver.highs");
  private static final Path SCIP = Build.bundle("solver.ortools");
  private static final Path IMPORTER = Build.bundle("importer.folder");

  @TempDir static Path folder;
  private static Mosquitto broker;
  private static Service service;
  private static Tap tap;

  @BeforeAll
  static void start() throws Exception {
    Tiny.write(folder, 250);
    broker = new Mosquitto(folder).start();
    Path home =
        Build.without(folder.resolve("home"), "solver.highs", "solver.ortools", "importer.folder");
    service = new Service(home, folder, "w", "--broker", broker.uri(), "--shell");
    service.deploy(IMPORTER);
    service.launch();
    Program.headroom(Build.DISTRIBUTION, folder, "init", "cases/example").exits(0);
    service.ready();
    tap = new Tap(broker.uri());
  }

  @BeforeEach
  void onlyHighs() throws IOException {
    Files.deleteIfExists(service.folder().resolve("deploy").resolve(SCIP.getFileName()));
    if (!Files.exists(service.folder().resolve("deploy").resolve(HIGHS.getFileName()))) {
      service.deploy(HIGHS);
    }
    tap.solvers("w", "highs");
  }

  @AfterAll
  static void stop() throws Exception {
    Build.closeAll(service, broker, tap);
  }

  /** Starts a run that would take very long, and waits until it has something to keep. */
  private static JsonNode longRun(String id, String solver, String figure) throws Exception {
    tap.send(
        "{'id': '"
            + id
            + "', 'case': 'example', 'scenario': {'solve': {'gap': 0, 'solver': "
            + solver
            + "}, 'policy': {'rps': 0},"
            + " 'build': {'new_gas_cc': 100, 'new_gas_turbine': 150, 'new_wind': 300}}}");
    return tap.latest("runs/" + id + "/status", status -> status.get(figure).isNumber());
  }

  private static JsonNode solvesWith(String id, String solver) {
    return tap.latest(
        "runs/" + id + "/status", status -> status.path("solver").asText().equals(solver));
  }

  @Test
  void aRunKeepsItsPlanThroughASolverSwapARestartAndACancel() throws Exception {
    JsonNode before = longRun("long", "null", "best_cost_usd");
    service.deploy(SCIP);
    service.undeploy(HIGHS);
    tap.solvers("w", "scip");
    JsonNode swapped = solvesWith("long", "scip");
    assertThat(swapped.get("best_cost_usd").asDouble())
        .isPositive()
        .isLessThanOrEqualTo(before.get("best_cost_usd").asDouble());
    service.deploy(HIGHS);
    solvesWith("long", "highs");
    service.process().says("Run long switched from the solver scip to highs");

    service.process().close(); // A stop makes a checkpoint at once. WorkersIT has the kill.
    tap.latest("workers/w", presence -> !presence.get("online").asBoolean());
    int heard = tap.all("runs/long/status").size();
    service.launch().process().says("Run long resumes from its checkpoint");
    service.ready();
    tap.latest(
        "runs/long/status",
        status ->
            tap.all("runs/long/status").size() > heard && status.get("best_cost_usd").isNumber());
    tap.publish("runs/long/cancel", "");
    JsonNode end = tap.state("long", "cancelled");
    assertThat(end.get("outcome").asText()).isEqualTo("feasible");
    assertThat(end.get("best_cost_usd").asDouble())
        .isCloseTo(before.get("best_cost_usd").asDouble(), withinPercentage(0.1));
    assertThat(tap.all("runs/long/trace/2")).isNotEmpty();
  }

  @Test
  void aSolverThatDiesFailsOneRun() throws Exception {
    longRun("crash", "null", "lower_bound_usd");
    service.process().handle().descendants().forEach(ProcessHandle::destroyForcibly);
    assertThat(tap.state("crash", "failed").get("errors")).isNotEmpty();
    tap.send(Tiny.event("after", 1));
    Tiny.assertCost(tap.cost("after"), 250, 1);
  }

  @Test
  void aRunWaitsForTheSolverThatItNames() throws Exception {
    tap.send(Tiny.waitingFor("scip", "named"));
    tap.state("named", "queued");
    tap.send(Tiny.event("passing", 2));
    Tiny.assertCost(tap.cost("passing"), 250, 2);
    tap.latest(
        "workers/w",
        presence ->
            presence.get("idle").asBoolean()
                && presence.get("running").asInt() == 0
                && presence.get("queued").asInt() == 1);
    service.process().type("runs; echo (runs); echo (solvers)");
    service.process().says("highs (rank");
    assertThat(service.process().out())
        .containsPattern("named +queued +waiting for the solver scip");
    service.deploy(SCIP);
    assertThat(tap.plan("named").get("solver").asText()).isEqualTo("scip");
    service.process().says("Run named started: a plan of the case tiny");
    service.process().says("Run named ended: DONE, OPTIMAL");
  }

  @Test
  void aRunThatLosesTheSolverThatItNamesGivesUpItsSlotAndKeepsItsPlan() throws Exception {
    JsonNode before = longRun("lost", "'highs'", "best_cost_usd");
    service.deploy(SCIP);
    service.undeploy(HIGHS);
    service.process().says("Run lost is waiting for the solver highs");
    tap.send(Tiny.event("meanwhile", 3));
    Tiny.assertCost(tap.cost("meanwhile"), 250, 3);
    tap.publish("runs/lost/cancel", "");
    assertThat(tap.state("lost", "cancelled").get("solver").asText()).isEqualTo("highs");
    JsonNode plan = tap.latest("runs/lost/plan", any -> true);
    assertThat(plan.get("total_cost_usd").asDouble())
        .isLessThanOrEqualTo(before.get("best_cost_usd").asDouble() + 1);
    assertThat(plan.get("warnings").toString()).contains("the solver highs was not deployed");
  }

  @Test
  void aSolversNameCannotBreakALineOfTheLog() throws Exception {
    tap.send(Tiny.waitingFor("a\\nb\\u001bc", "odd"));
    service.process().says("Run odd is waiting for the solver a b<U+001B>c");
    tap.publish("runs/odd/cancel", "");
    tap.state("odd", "cancelled");
  }

  @Test
  void aCommandThatNamesAnAbsentSolverListsThoseThatThereAre() throws Exception {
    Program plan =
        Program.headroom(
            Build.DISTRIBUTION, folder, "plan", "cases/tiny", "--set", "solve.solver=rare");
    assertThat(plan.exits(2).err()).contains("solve.solver", "\"rare\"", "highs, scip");
  }

  @Test
  void familiesPublishersAndImportersComeAndGo() throws Exception {
    Path family = Build.example("constraint-family", "family");
    Path publisher = Build.example("publisher", "publisher");
    Path marker = Build.example("solver-adapter", "solver");
    String event = "{'id': '%s', 'case': 'tiny', 'scenario': {'system': {'demand_scale': 10}}}";
    for (Path bundle : List.of(family, publisher, marker)) {
      service.deploy(bundle);
    }
    tap.solvers("w", "highs", "timed");
    service.undeploy(IMPORTER); // A later scan of the folder, so the others have all started.
    service.undeploy(marker);
    tap.solvers("w", "highs");
    Build.eventually("no importer")
        .until(() -> bundles().noneMatch(line -> line.contains("importer.folder")));
    tap.send(event.formatted("limited"));
    service.process().says("waiting for an importer");
    service.deploy(IMPORTER);
    assertThat(tap.plan("limited").at("/generators/0/new_mw").asDouble()).isEqualTo(2000);
    assertThat(service.folder().resolve("data/runs/limited/result/cost.txt")).exists();

    service.undeploy(family);
    service.undeploy(publisher);
    Build.eventually("no examples")
        .until(() -> bundles().noneMatch(line -> line.contains("examples")));
    tap.send(event.formatted("free"));
    Tiny.assertCost(tap.cost("free"), 2500, 0);
    assertThat(service.folder().resolve("data/runs/free/result/cost.txt")).doesNotExist();
  }

  /** The lines of the shell's list of bundles. */
  private static Stream<String> bundles() throws IOException {
    int start = service.process().out().length();
    String end = UUID.randomUUID().toString();
    service.process().type("echo (lb -s); echo (\"" + end + "\" toUpperCase)");
    return service.process().says(end.toUpperCase(Locale.ROOT)).out().substring(start).lines();
  }

  @Test
  void settingsApplyLiveAndABadOneLeavesTheLastGood() throws Exception {
    service.configure("mqtt", "prefix = other/v1");
    try (Tap other = new Tap(Endpoint.plain(broker.uri(), "", ""), "other/v1")) {
      other.solvers("w", "highs");
      service.configure("mqtt", "prefix = bad/#");
      service.configure("runs", "slots = many\npasword = hunter2");
      JsonNode errors =
          other
              .latest("workers/w", presence -> presence.get("configuration_errors").size() == 2)
              .get("configuration_errors");
      assertThat(errors.toString())
          .contains("prefix", "slots", "pasword")
          .doesNotContain("hunter2");
      other.send(Tiny.event("moved", 4));
      Tiny.assertCost(other.cost("moved"), 250, 4);
    } finally {
      service.undeploy(Path.of("org.headroom.mqtt.cfg"));
      service.undeploy(Path.of("org.headroom.runs.cfg"));
    }
    tap.latest(
        "workers/w",
        presence ->
            presence.get("online").asBoolean() && presence.get("configuration_errors").isEmpty());
  }

  @Test
  void twentySwapsLeaveNoThreadProcessOrFileBehind() throws Exception {
    long threads = 0;
    long bytes = 0;
    for (int swap = 0; swap <= 20; swap++) {
      tap.solvers("w", "highs");
      if (swap % 2 == 0) { // Half of the bundles go unused, and half have loaded their library.
        tap.send(Tiny.waitingFor("highs", "swap" + swap));
        Tiny.assertCost(tap.cost("swap" + swap), 250, 0);
      }
      service.undeploy(HIGHS);
      tap.solvers("w");
      if (swap == 0) {
        threads = service.process().figure("Threads");
        bytes = temporaryBytes();
      }
      if (swap < 20) {
        service.deploy(HIGHS);
      }
    }
    long mostThreads = threads + 5;
    long mostBytes = bytes + (1 << 20);
    Build.eventually("no leak")
        .ignoreExceptions()
        .untilAsserted(
            () -> {
              assertThat(service.process().handle().descendants()).isEmpty();
              assertThat(service.process().figure("Threads")).isLessThanOrEqualTo(mostThreads);
              assertThat(temporaryBytes()).isLessThanOrEqualTo(mostBytes);
            });
    assertThat(Files.readString(Path.of("/proc/" + service.process().handle().pid() + "/maps")))
        .doesNotContain("libhighs");
  }

  private static long temporaryBytes() {
    return size(service.folder().resolve("tmp").toFile());
  }

  private static long size(File file) {
    File[] children = file.listFiles();
    return children == null
        ? file.length()
        : Stream.of(children).mapToLong(HotDeployIT::size).sum();
  }
}
