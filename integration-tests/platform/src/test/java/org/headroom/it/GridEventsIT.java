package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Grids and pathways over the bus. The tap holds every message against its schema. */
class GridEventsIT {
  @TempDir static Path folder;
  private static Mosquitto broker;
  private static Tap tap;
  private static Service service;

  @BeforeAll
  static void start() throws Exception {
    TinyGrid.write(folder);
    broker = new Mosquitto(folder).start();
    tap = new Tap(broker.uri());
    service =
        new Service(Build.DISTRIBUTION, folder, "w", "--broker", broker.uri()).launch().ready();
  }

  @AfterAll
  static void stop() throws Exception {
    Build.closeAll(service, broker, tap);
  }

  private static void send(String event) throws Exception {
    assertThat(Schemas.faults("event", event.replace('\'', '"'))).isEmpty();
    tap.send(event);
  }

  private static void assertClose(JsonNode figure, double expected) {
    assertThat(figure.asDouble()).isCloseTo(expected, withinPercentage(1e-3));
  }

  @Test
  void aGridComesAsTablesAndIsReplanned() throws Exception {
    send("{'id': 'g', 'tables': " + Tap.JSON.writeValueAsString(TinyGrid.FILES) + "}");
    JsonNode plan = tap.plan("g");
    JsonNode trace = tap.latest("runs/g/trace/2", any -> true);

    assertClose(plan.get("total_cost_usd"), TinyGrid.costUsd(100, 0));
    assertClose(plan.at("/generators/0/new_units"), 1.25);
    assertClose(trace.at("/lines/0/forward_mw/1"), 100);
    assertThat(trace.at("/zones/1/name").asText()).isEqualTo("south");

    send("{'id': 'line', 'base': 'g', 'scenario': {'lines': {'tie': {'max_new_mw': 60}}}}");
    send("{'id': 'land', 'base': 'line', 'scenario': {'policies': {'land': {'value': 20}}}}");
    send("{'id': 'typo', 'base': 'g', 'scenario': {'lines': {'tye': {'max_new_mw': 60}}}}");

    assertClose(tap.plan("line").at("/changes/lines/0/new_mw"), -40);
    assertClose(tap.plan("land").at("/changes/generators/0/new_units"), -0.5);
    assertClose(tap.plan("land").get("total_cost_usd"), TinyGrid.costUsd(20, 80));
    assertThat(tap.rejection("typo")).contains("tye", "tie");
  }

  @Test
  void aPathwaySendsEachPeriodsTracesAndFolder() throws Exception {
    Program.headroom(
            Build.DISTRIBUTION,
            folder,
            "submit",
            "grid",
            "--id",
            "p",
            "--set",
            "periods=" + TinyGrid.PERIODS,
            "--broker",
            broker.uri(),
            "--out",
            "p")
        .exits(0)
        .says("and 4 traces");
    JsonNode last = tap.latest("runs/p/trace/4", any -> true);

    assertClose(tap.plan("p").get("total_cost_usd"), 10 * TinyGrid.costUsd(100 + 150, 0));
    assertThat(tap.state("p", "done").get("blocks")).hasToString("[1,2,3,4]");
    assertThat(List.of(last.get("period").asInt(), last.get("period_block").asInt()))
        .containsExactly(2040, 2);
    assertClose(Build.plan(folder.resolve("p/2040")).at("/lines/0/new_mw"), 150);

    send(
        "{'id': 'm', 'base': 'p', 'scenario': {'foresight': 'myopic', 'periods': {'2': {'scenario': {'lines': {'tie': {'max_new_mw': 120}}}}}}}");
    JsonNode myopic = tap.plan("m");
    JsonNode status = tap.state("m", "done");

    assertClose(myopic.at("/changes/periods/1/lines/0/new_mw"), -30);
    assertThat(List.of(myopic.get("gap"), status.get("gap"), status.get("lower_bound_usd")))
        .allMatch(JsonNode::isNull);
    assertThat(myopic.at("/periods/1/gap").isNumber()).isTrue();
  }

  @Test
  void aPathwayIsSweptAndCompared() throws Exception {
    send(
        "{'id': 's', 'case': 'grid', 'scenario': {'periods': "
            + TinyGrid.PERIODS
            + "}, 'compare': true, 'sweep': {'vary': {'policies.land.value': [50]}}}");
    tap.state("s", "done");
    JsonNode operated = tap.latest("runs/s/summary", any -> true).at("/points/0/plans/2");

    assertThat(operated.get("model").asText()).isEqualTo("operated");
    assertClose(operated.at("/plan/total_cost_usd"), 10 * TinyGrid.costUsd(50 + 50, 50 + 100));
  }
}
