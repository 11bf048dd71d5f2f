package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two workers on one Mosquitto, with kills of both them and it. */
class WorkersIT {
  private static final Path TIMED = Build.example("solver-adapter", "solver");

  @TempDir static Path folder;
  private static Mosquitto broker;
  private static final Map<String, Service> workers = new TreeMap<>();
  private static Tap tap;

  @BeforeAll
  static void start() throws Exception {
    Tiny.write(folder, 250);
    broker = new Mosquitto(folder).start();
    for (String name : List.of("a", "b")) {
      workers.put(
          name, new Service(Build.DISTRIBUTION, folder, name, "--broker", broker.uri()).launch());
    }
    workers.values().forEach(Service::ready);
    tap = new Tap(broker.uri());
  }

  @AfterAll
  static void stop() throws Exception {
    workers.values().forEach(Service::close);
    Build.closeAll(broker, tap);
  }

  @Test
  void theIdleWorkerTakesTheBusyOnesQueueAndRepeatsAreSolvedOnce() throws Exception {
    Program.headroom(Build.DISTRIBUTION, folder, "init", "cases/example").exits(0);
    tap.send("{'id': 'hog', 'case': 'example', 'scenario': {'solve': {'gap': 0, 'threads': 1}}}");
    String busy = tap.state("hog", "running").get("worker").asText();
    for (int price = 1; price <= 4; price++) {
      tap.send(Tiny.event("s" + price, price));
    }
    tap.send(Tiny.event("same", 9));
    tap.send(Tiny.event("same", 9));
    for (int price = 1; price <= 4; price++) {
      Tiny.assertCost(tap.cost("s" + price), 250, price);
      assertThat(tap.state("s" + price, "done").get("worker").asText()).isNotEqualTo(busy);
    }
    Tiny.assertCost(tap.cost("same"), 250, 9);
    tap.publish("runs/hog/cancel", "");
    tap.state("hog", "cancelled");
    assertThat(workers.get("a").process().err() + workers.get("b").process().err())
        .containsOnlyOnce("Run same ended");
  }

  @Test
  void replansAndRefusalsReachTheWorkerThatHasTheRun() throws Exception {
    tap.send(Tiny.event("root", 5));
    for (String id : List.of("left", "right")) { // The broker deals one to each worker.
      tap.send("{'id': '" + id + "', 'base': 'root', 'scenario': {'system': {'demand_scale': 2}}}");
    }
    Tiny.assertCost(tap.cost("left"), 500, 5);
    Tiny.assertCost(tap.cost("right"), 500, 5);
    tap.send(Tiny.event("root", 6));
    tap.send(Tiny.event("root", 7));
    Build.eventually("two refusals").until(() -> tap.all("rejected").size() == 2);
    Tiny.assertCost(tap.cost("root"), 250, 5);
  }

  @Test
  void aKilledWorkerFinishesItsRunsAndTheOtherTakesWhatCameMeanwhile() throws Exception {
    tap.ask(Tiny.waitingFor("timed", "orphan"), "headroom/v1/replies/orphan");
    String name = tap.state("orphan", "queued").get("worker").asText();
    Service victim = workers.get(name);
    victim.process().kill();
    tap.latest("workers/" + name, presence -> !presence.get("online").asBoolean());
    tap.send(Tiny.event("m1", 1));
    tap.send(Tiny.event("m2", 2));
    Tiny.assertCost(tap.cost("m1"), 250, 1);
    Tiny.assertCost(tap.cost("m2"), 250, 2);

    victim.deploy(TIMED);
    victim.launch().ready();
    Tiny.assertCost(
        tap.latest("replies/orphan", answer -> true).at("/plan/total_cost_usd").asDouble(), 250, 0);
    victim.undeploy(TIMED);
    tap.solvers(name, "highs", "scip");
    try (Stream<Path> left = Files.list(victim.folder().resolve("tmp"))) {
      assertThat(left.filter(file -> file.getFileName().toString().startsWith("headroom-felix")))
          .hasSize(1);
    }
  }

  @Test
  void aKilledWorkersStudyGoesOnFromThePlansThatItHadFinished() throws Exception {
    tap.send(
        "{'id': 'halved', 'case': 'tiny', 'sweep': {'vary': {'solve.solver': ['highs', 'timed']}}}");
    String name =
        tap.latest("runs/halved/status", status -> status.path("phase").asText().contains("timed"))
            .get("worker")
            .asText();
    Service victim = workers.get(name);
    victim.process().kill();
    Path finished;
    try (Stream<Path> files = Files.walk(victim.folder())) {
      finished =
          files.filter(file -> file.endsWith("solver-highs/plan.json")).findFirst().orElseThrow();
    }
    double seconds = Tap.parse(Files.readString(finished)).get("seconds").asDouble();

    victim.deploy(TIMED);
    victim.launch().ready();
    JsonNode summary = tap.latest("runs/halved/summary", any -> true);
    victim.undeploy(TIMED);
    tap.solvers(name, "highs", "scip");

    assertThat(summary.at("/points/0/plans/0/plan/seconds").asDouble()).isEqualTo(seconds);
    Tiny.assertCost(summary.at("/points/1/plans/0/plan/total_cost_usd").asDouble(), 250, 0);
  }

  @Test
  void aBrokerThatLosesEverythingInMidRunGetsItAllAgain() throws Exception {
    tap.send(Tiny.event("before", 3));
    JsonNode before = tap.plan("before");
    tap.send(Tiny.waitingFor("timed", "during"));
    String name = tap.state("during", "queued").get("worker").asText();
    broker.wipe();
    workers.get(name).deploy(TIMED);
    workers.get(name).process().says("Run during ended");
    broker.start();
    try (Tap fresh = new Tap(broker.uri())) {
      Tiny.assertCost(fresh.cost("during"), 250, 0);
      assertThat(fresh.plan("before")).isEqualTo(before);
      workers.get(name).undeploy(TIMED);
      workers.keySet().forEach(worker -> fresh.solvers(worker, "highs", "scip"));
    }
  }

  @Test
  void aSweepSpreadsOverTheWorkersAndIsNotSolvedTwice() throws Exception {
    Object[] sweep = {
      "sweep",
      "cases/tiny",
      "--vary",
      "policy.carbon_price_usd_per_t=1,2,3,4",
      "--out",
      "swept",
      "--broker",
      broker.uri()
    };
    assertThat(Program.headroom(Build.DISTRIBUTION, folder, sweep).exits(0).err())
        .contains("from a.", "from b.");
    assertThat(Program.headroom(Build.DISTRIBUTION, folder, sweep).exits(0).err())
        .doesNotContain("Received");

    assertThat(Files.readAllLines(folder.resolve("swept/sweep.csv"))).hasSize(5);
    assertThat(folder.resolve("swept/report.html")).isNotEmptyFile();
    Tiny.assertCost(
        Tap.parse(Files.readString(folder.resolve("swept/carbon_price_usd_per_t-3/plan.json")))
            .get("total_cost_usd")
            .asDouble(),
        250,
        3);
  }
}
