package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of event, sent to one worker through Mosquitto. */
class EventsIT {
  @TempDir static Path folder;
  private static Mosquitto broker;
  private static Service service;
  private static Tap tap;

  @BeforeAll
  static void startTheWorkerBeforeItsBroker() throws Exception {
    Tiny.write(folder, 250);
    broker = new Mosquitto(folder);
    service = new Service(Build.DISTRIBUTION, folder, "w", "--broker", broker.uri());
    service.configure(
        "runs",
        "queue.limit = 2\nhours.limit = 100\ngenerators.limit = 3\nfollow.quiet.seconds = 3");
    service.configure("mqtt", "payload.limit.mb = 1");
    service.launch().process().says("No broker");
    broker.start();
    service.ready();
    tap = new Tap(broker.uri());
  }

  @AfterAll
  static void stop() throws Exception {
    Build.closeAll(service, broker, tap);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mqttv5", "mqttv311"})
  void mosquittosOwnClientsGetAPlan(String version) throws Exception {
    String event = Tiny.event(version, 20).replace('\'', '"');
    assertThat(Schemas.faults("event", event)).isEmpty();
    broker
        .client("mosquitto_pub", "-V", version, "-t", "headroom/v1/scenarios", "-m", event)
        .exits(0);
    String plan =
        broker
            .client(
                "mosquitto_sub",
                "-V",
                version,
                "-t",
                "headroom/v1/runs/" + version + "/plan",
                "-C",
                1)
            .exits(0)
            .out();
    Tiny.assertCost(Tap.parse(plan).get("total_cost_usd").asDouble(), 250, 20);
    tap.state(version, "done");
    List<String> order =
        tap.messages("runs/" + version + "/").stream()
            .map(message -> message.topic().split(version + "/")[1])
            .toList();
    assertThat(order).endsWith("trace/1", "plan", "status");
  }

  @Test
  void anAnswerCarriesTheLargestCorrelationData() throws Exception {
    byte[] correlation = new byte[65_535];
    new Random(14).nextBytes(correlation);
    tap.ask(Tiny.event("correlated", 10), "headroom/v1/replies/long", correlation);

    JsonNode answer = tap.latest("replies/long", any -> true);
    Tiny.assertCost(answer.at("/plan/total_cost_usd").asDouble(), 250, 10);
    assertThat(tap.messages("replies/long").get(0).correlation()).isEqualTo(correlation);
  }

  @Test
  void noSchemaHasKeysBesideAReference() throws Exception {
    for (File schema : Build.ROOT.resolve("docs/schemas").toFile().listFiles()) {
      assertThat(Tap.JSON.readTree(schema).findParents("$ref"))
          .as("%s: AsyncAPI's tools drop such keys", schema.getName())
          .allMatch(reference -> reference.size() == 1);
    }
  }

  @Test
  void answersOnTheResponseTopicAndRepeatsTheAnswerWithoutSolving() throws Exception {
    tap.ask(Tiny.event("twice", 10), "headroom/v1/replies/one");
    JsonNode first = tap.latest("replies/one", answer -> true);
    assertThat(tap.messages("replies/one").get(0).correlation()).containsExactly(4, 2);
    Tiny.assertCost(first.at("/plan/total_cost_usd").asDouble(), 250, 10);

    tap.ask(
        "{'scenario': {'policy': {'carbon_price_usd_per_t': 1e1}}, 'case': 'tiny', 'id': 'twice'}",
        "headroom/v1/replies/two");
    assertThat(tap.latest("replies/two", answer -> true)).isEqualTo(first);
    assertThat(service.process().err()).containsOnlyOnce("Run twice ended");

    for (String other : List.of(Tiny.event("twice", 11), "{'id': 'twice', 'nonsense': 1}")) {
      int before = tap.all("rejected").size();
      tap.send(other);
      Build.eventually("a refusal").until(() -> tap.all("rejected").size() > before);
    }
    assertThat(tap.all("runs/twice/status"))
        .noneMatch(status -> status.get("state").asText().equals("rejected"));

    tap.publish("runs/twice/resend", "");
    Build.eventually("the traces again").until(() -> tap.all("runs/twice/trace/1").size() == 3);
  }

  @Test
  void replansInlineTablesFromABaseAndSaysWhatChanged() throws Exception {
    String event =
        "{\"id\": \"inline\", \"tables\": " + Tap.JSON.writeValueAsString(Tiny.files(150)) + "}";
    assertThat(Schemas.faults("event", event)).isEmpty();
    tap.publish("scenarios", event);
    tap.send("{'id': 'doubled', 'base': 'inline', 'scenario': {'system': {'demand_scale': 2}}}");
    Tiny.assertCost(tap.cost("inline"), 150, 0);
    Tiny.assertCost(tap.cost("doubled"), 300, 0);
    assertThat(tap.plan("doubled").at("/changes/total_cost_usd").asDouble())
        .isCloseTo(Tiny.costUsd(300, 0) - Tiny.costUsd(150, 0), withinPercentage(1e-3));
  }

  @Test
  void aBurstOfChangesMakesOneReplan() throws Exception {
    Path moving = folder.resolve("cases/moving");
    Build.copy(folder.resolve("cases/tiny"), moving);
    tap.send("{'id': 'f', 'case': 'moving', 'follow': true}");
    tap.plan("f");
    Files.writeString(moving.resolve("timeseries.csv"), Tiny.files(420).get("timeseries.csv"));
    for (int change = 0; change < 5; change++) {
      tap.publish("cases/moving/changed", "");
    }
    Tiny.assertCost(tap.cost("f.r1"), 420, 0);
    tap.latest("runs/f/status", status -> status.get("latest").asText().equals("f.r1"));
    assertThat(tap.all("runs/f.r2/status")).isEmpty();
    assertThat(new HashSet<>(tap.all("runs/f/plan"))).hasSize(1);
  }

  @Test
  void boundsTheQueueAndCancels() throws Exception {
    for (String id : List.of("q0", "q1", "q3")) {
      tap.send(Tiny.waitingFor("absent", id));
    }
    assertThat(tap.state("q0", "queued").get("phase").asText())
        .isEqualTo("waiting for the solver absent");
    assertThat(tap.rejection("q3")).contains("queue.limit");
    tap.send(Tiny.event("q2", 0));
    Tiny.assertCost(tap.cost("q2"), 250, 0);
    tap.publish("runs/q1/cancel", "");
    tap.state("q1", "cancelled");
    tap.publish("runs/q0/cancel", "anything");
    assertThat(tap.state("q0", "cancelled").get("outcome").asText()).isEqualTo("no_plan");
  }

  @Test
  void reportsAnInfeasibleCaseAndATimeLimit() throws Exception {
    tap.send(
        "{'id': 'none', 'case': 'tiny', 'scenario': {'build': {'new_gas': 1}, 'system': {'unserved_usd_per_mwh': null}}}");
    assertThat(tap.plan("none").get("status").asText()).isEqualTo("infeasible");
    tap.send(
        "{'id': 'late', 'case': 'tiny', 'scenario': {'solve': {'solver': 'absent', 'time_limit_seconds': 0.2}}}");
    assertThat(tap.state("late", "failed").get("outcome").asText()).isEqualTo("no_plan");
  }

  @Test
  void nothingLeadsOutOfTheCasesFolder() throws Exception {
    // No path, port, time or digest has three digits on each side of a point.
    String demandMw = "777.125";
    Path outside = Tiny.write(folder.resolve("outside"), 0);
    Files.writeString(
        outside.resolve("timeseries.csv"), "demand_mw\n" + (demandMw + "\n").repeat(24));
    Files.createSymbolicLink(folder.resolve("cases/link"), outside);
    Files.createSymbolicLink(
        folder.resolve("cases/tiny/link.csv"), outside.resolve("timeseries.csv"));
    Map<String, String> events =
        Map.of(
            "up", "'case': '../outside/cases/tiny'",
            "absolute", "'case': '" + outside + "'",
            "linked", "'case': 'link'",
            "file",
                "'case': 'tiny', 'scenario': {'files': {'timeseries': '../../outside/cases/tiny/timeseries.csv'}}",
            "linked-file", "'case': 'tiny', 'scenario': {'files': {'timeseries': 'link.csv'}}",
            "table", "'tables': {'../x.csv': ''}",
            "based", "'base': '../x'");
    for (Map.Entry<String, String> event : events.entrySet()) {
      tap.send("{'id': '" + event.getKey() + "', " + event.getValue() + "}");
      assertThat(tap.rejection(event.getKey())).doesNotContain(demandMw);
    }
    Files.delete(folder.resolve("cases/tiny/link.csv"));
    tap.send("{'id': '../up', 'case': 'tiny'}");
    tap.latest(
        "rejected",
        status -> status.get("id").isNull() && status.at("/errors/0/column").asText().equals("id"));
  }

  @Test
  void refusesToAnswerOnItsOwnTopics() throws Exception {
    tap.ask(Tiny.event("loop", 0), "headroom/v1/runs/other/cancel");
    assertThat(tap.rejection("loop")).contains("response topic");
    assertThat(tap.messages("runs/other/")).isEmpty();
  }

  @Test
  void namesTheLimitOrTheCellAndLetsTheIdBeUsedAgain() throws Exception {
    assertThat(refusalOf("big", "timeseries.csv", "1\n".repeat(600_000)))
        .contains("payload.limit.mb");
    assertThat(refusalOf("long", "timeseries.csv", "demand_mw\n" + "1\n".repeat(168)))
        .contains("limit of 100 hours");
    assertThat(
            refusalOf(
                "many",
                "generators.csv",
                "name,technology,fuel\na,gas,gas\nb,gas,gas\nc,gas,gas\nd,gas,gas\n"))
        .contains("limit of 3 generators");
    assertThat(refusalOf("cell", "fuels.csv", "fuel,price_usd_per_mmbtu\ngas,cheap\n"))
        .contains("fuels.csv, row 2, price_usd_per_mmbtu");
    tap.send(
        "{'id': 'deep', 'case': 'tiny', 'scenario': "
            + "{'a':".repeat(5000)
            + "1"
            + "}".repeat(5001));
    assertThat(tap.rejection("deep")).contains("nesting");

    tap.send(Tiny.event("cell", 0));
    tap.latest("runs/cell/status", status -> status.get("state").asText().equals("done"));
  }

  private static String refusalOf(String id, String file, String text) throws Exception {
    Map<String, String> files = new HashMap<>(Tiny.files(100));
    files.put(file, text);
    tap.publish("scenarios", Tap.JSON.writeValueAsString(Map.of("id", id, "tables", files)));
    return tap.rejection(id);
  }

  @Test
  void aStudyComesBackAsASummary() throws Exception {
    String event =
        "{'id': 'both', 'case': 'tiny', 'compare': {'merit_order': {'system': {'planning_margin': 0.3}}}, 'sweep': {'vary': {'policy.carbon_price_usd_per_t': [10]}, 'scenarios': {'<b>': {}}}}";
    assertThat(Schemas.faults("event", event.replace('\'', '"'))).isEmpty();
    tap.ask(event, "headroom/v1/replies/both");

    JsonNode summary = tap.latest("replies/both", answer -> true).get("summary");
    assertThat(tap.latest("runs/both/summary", any -> true)).isEqualTo(summary);
    assertThat(tap.state("both", "done").get("outcome").asText()).isEqualTo("optimal");
    assertThat(tap.all("runs/both/status"))
        .anyMatch(status -> status.get("phase").asText().endsWith("unit_commitment"));
    Tiny.assertCost(summary.at("/points/0/plans/1/plan/total_cost_usd").asDouble(), 250, 10);
    assertThat(summary.at("/points/0/findings/0").asText())
        .startsWith("Ignoring flexibility costs 5.00 M$");

    tap.send("{'id': 'vague', 'case': 'tiny', 'sweep': {'vary': {'policy.rps': 0.2}}}");
    assertThat(tap.rejection("vague")).contains("no list of values");
  }
}
