package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A worker goes in the middle of its runs, another finishes them, and the first comes back. */
class FailoverIT {
  private static final Path TIMED = Build.example("solver-adapter", "solver");

  private interface Step {
    void run() throws Exception;
  }

  @TempDir Path folder;

  private Service worker(String name, int failoverSeconds, Object... options) throws IOException {
    Service worker = new Service(Build.DISTRIBUTION, folder, name, options);
    worker.configure("mqtt", "failover.seconds = " + failoverSeconds);
    return worker.launch();
  }

  @Test
  void aFrozenWorkerOnMosquitto() throws Exception {
    Tiny.write(folder, 250);
    try (Mosquitto broker = new Mosquitto(folder).start();
        Service stays = worker("stays", 12, "--broker", broker.uri());
        Service goes = worker("goes", 12, "--broker", broker.uri());
        Tap tap = new Tap(broker.uri())) {
      try {
        story(tap, stays, goes, () -> signal(goes, "-STOP"), () -> signal(goes, "-CONT"));
      } finally {
        signal(goes, "-CONT");
      }
    }
  }

  @Test
  void aKilledWorkerOnTheEmbeddedBroker() throws Exception {
    Tiny.write(folder, 250);
    int port = Build.freePort();
    String uri = "tcp://127.0.0.1:" + port;
    try (Service stays = worker("stays", 5, "--port", port);
        Service goes = worker("goes", 5, "--broker", uri);
        Tap tap = new Tap(uri)) {
      story(tap, stays, goes, () -> goes.process().kill(), goes::launch);
    }
  }

  private void signal(Service worker, String signal) throws Exception {
    Program.start(folder, "sh", "-c", "kill " + signal + " " + worker.process().handle().pid())
        .exits(0);
  }

  private static void story(Tap tap, Service stays, Service goes, Step leave, Step comeBack)
      throws Exception {
    stays.ready();
    goes.ready();
    String ended = sendTo(tap, "ended", id -> Tiny.event(id, 20), "done");
    String cancelled = sendTo(tap, "cancelled", id -> Tiny.waitingFor("absent", id), "queued");
    String waiting = sendTo(tap, "waiting", id -> Tiny.waitingFor("timed", id), "queued");
    leave.run();
    tap.publish("runs/" + cancelled + "/cancel", "");
    goes.deploy(TIMED);
    stays.deploy(TIMED);

    assertThat(tap.state(cancelled, "cancelled").get("worker").asText()).isEqualTo("stays");
    Tiny.assertCost(tap.cost(waiting), 250, 0);
    assertThat(tap.all("runs/" + waiting + "/status"))
        .anyMatch(
            status ->
                !status.get("worker_online").asBoolean()
                    && status.get("phase").asText().contains("goes, which is offline"));
    assertThat(tap.latest("replies/" + waiting, any -> true).get("plan"))
        .isEqualTo(tap.plan(waiting));

    tap.send(
        "{'id': 'replan', 'base': '" + ended + "', 'scenario': {'system': {'demand_scale': 2}}}");
    tap.ask(Tiny.event(ended, 20), "headroom/v1/replies/again");
    Tiny.assertCost(tap.cost("replan"), 500, 20);
    assertThat(tap.plan("replan").get("changes").toString()).contains(ended);
    assertThat(tap.latest("replies/again", any -> true).get("plan")).isEqualTo(tap.plan(ended));

    comeBack.run();
    goes.process().says("Run " + waiting + " has gone to stays");
    goes.process().says("Run " + cancelled + " has gone to stays");
    assertThat(Set.copyOf(tap.all("runs/" + waiting + "/plan"))).hasSize(1);
    assertThat(tap.state(waiting, "done").get("worker").asText()).isEqualTo("stays");
    tap.state(cancelled, "cancelled");
  }

  /** Sends events until the broker has dealt one to the worker that goes, and returns its id. */
  private static String sendTo(Tap tap, String prefix, UnaryOperator<String> event, String state)
      throws Exception {
    for (int number = 0; ; number++) {
      String id = prefix + "." + number;
      tap.ask(event.apply(id), "headroom/v1/replies/" + id);
      if (tap.state(id, state).get("worker").asText().equals("goes")) {
        return id;
      }
    }
  }
}
