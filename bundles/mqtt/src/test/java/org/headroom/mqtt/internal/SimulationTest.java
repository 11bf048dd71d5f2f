package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.paho.Message;
import org.headroom.protocol.Events;
import org.headroom.protocol.Status;
import org.headroom.storage.DurableFiles;
import org.headroom.storage.Sha256;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The protocol of docs/failover.md under seeded faults. {@code -Dsimulation.seeds} tries more. */
class SimulationTest {
  private static final int SEEDS = Integer.getInteger("simulation.seeds", 25);

  @TempDir Path folder;

  private Simulation run(int seed, boolean fenced) throws IOException {
    Path own = Files.createTempDirectory(folder, "seed");
    try (Simulation simulation = new Simulation(seed, own)) {
      simulation.broker.closesEarlierConnections = fenced;
      simulation.run();
      return simulation;
    } finally {
      DurableFiles.deleteTree(own);
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, SEEDS);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void everyIdGetsOneResultAndEveryEventItsAnswer(int seed) throws Exception {
    Simulation simulation = run(seed, true);
    assertThat(idsWithTwoResults(simulation)).isEmpty();
    for (Simulation.Sent event : simulation.sent) {
      checkAnswer(simulation, event, event.toString());
    }
    assertThat(simulation.broker.retained("t/pool/open/+")).extracting(Message::text).isEmpty();
  }

  @Test
  void theFaultsLeadToTakeovers() throws Exception {
    List<Message> records = new ArrayList<>();
    for (int seed = 0; seed < 3; seed++) {
      records.addAll(run(seed, true).broker.retained("t/pool/owners/+"));
    }
    assertThat(records).anyMatch(record -> record.text().contains("TAKEN_OVER"));
  }

  @Test
  void aBrokerThatKeepsTwoConnectionsOfAClientIdIsFoundOut() throws Exception {
    int seed = 0;
    while (seed < 100 && idsWithTwoResults(run(seed, false)).isEmpty()) {
      seed++;
    }
    assertThat(seed).isLessThan(100);
  }

  @Test
  void aSeedGivesTheSameHistoryEachTime() throws Exception {
    assertThat(run(1, true).broker.topics()).isEqualTo(run(1, true).broker.topics());
  }

  /** Two plans, two sets of traces or two ends count, and so does any status after the end. */
  private static List<String> idsWithTwoResults(Simulation simulation) throws IOException {
    FakeBroker broker = simulation.broker;
    List<String> ids = new ArrayList<>();
    for (String id : simulation.sent.stream().map(Simulation.Sent::id).distinct().toList()) {
      List<String> fromEnd =
          broker.states(id).stream()
              .dropWhile(state -> List.of("queued", "running", "rejected").contains(state))
              .distinct()
              .toList();
      if (fromEnd.size() > 1
          || Stream.of("plan", "trace/1", "trace/2")
              .anyMatch(
                  leaf ->
                      broker.on("t/runs/" + id + "/" + leaf).stream()
                              .map(Message::text)
                              .distinct()
                              .count()
                          > 1)) {
        ids.add(id);
      }
    }
    return ids;
  }

  private static void checkAnswer(Simulation simulation, Simulation.Sent event, String label)
      throws Exception {
    FakeBroker broker = simulation.broker;
    List<Message> answers = broker.on(event.reply());
    assertThat(answers).as(label).isNotEmpty();
    String request = Sha256.of(Events.write(Events.read(event.json().getBytes(UTF_8), 1)));
    for (Message answer : answers) {
      Status status = Status.FORMAT.parse(answer.payload());
      switch (status.state()) {
        case "done" ->
            assertThat(answer.text())
                .as(label)
                .contains(request, broker.retained.get("t/runs/" + event.id() + "/plan").text());
        case "cancelled" -> assertThat(simulation.cancelled).as(label).contains(event.id());
        default -> {
          assertThat(status.errors().get(0).problem()).as(label).contains("was another request");
          assertThat(simulation.sent)
              .as(label)
              .anyMatch(
                  other -> other.id().equals(event.id()) && !other.json().equals(event.json()));
        }
      }
    }
    assertThat(broker.status(event.id()).outcome()).as(label).isNotNull();
  }
}
