package org.headroom.mqtt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.mqtt.internal.WorkerFixture.event;
import static org.headroom.mqtt.internal.WorkerFixture.request;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.storage.Sha256;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetAsideEventsTest {
  private final FakeBroker broker = new FakeBroker();
  @TempDir Path root;
  private WorkerFixture worker;

  @BeforeEach
  void start() throws IOException {
    worker = new WorkerFixture(broker, "w0", root);
  }

  /** Goes on with the files that the worker would have left had it died while reading the case. */
  private void crashOver(String id) throws Exception {
    Path left = Files.createDirectories(root.resolve(worker.bus.name() + "/after"));
    Path attempts = worker.folder.resolve("attempts");
    Path copy = Files.createDirectories(left.resolve("w0/attempts"));
    worker.runs.beforeSubmit =
        request -> {
          for (File file : attempts.toFile().listFiles()) {
            Files.copy(file.toPath(), copy.resolve(file.getName()));
          }
        };
    worker.receive(event(request(id)));
    root = left;
    broker.retained.clear();
    worker = new WorkerFixture(broker, "w0", root);
    broker.clearLog();
  }

  private String problem(String id) throws IOException {
    return broker.statuses("t/runs/" + id + "/status").get(0).errors().get(0).problem();
  }

  private Path copyOf(String json) {
    return root.resolve("w0/set-aside/" + Sha256.of(event(json).payload()) + ".event");
  }

  @Test
  void oneCrashIsForgiven() throws Exception {
    crashOver("a1");
    worker.receive(event(request("a1")));

    assertThat(broker.states("a1")).containsExactly("queued");
    assertThat(root.resolve("w0/attempts")).isEmptyDirectory();
  }

  @Test
  void afterTwoCrashesTheEventIsSetAsideAndTheNextIsServed() throws Exception {
    crashOver("a1");
    crashOver("a1");
    worker.receive(event(request("a1")));
    worker.receive(event(request("a1")));
    worker.receive(event(request("a2")));

    assertThat(problem("a1")).contains("went down twice", "set aside");
    assertThat(copyOf(request("a1"))).hasContent(request("a1"));
    assertThat(worker.runs.requests).containsOnlyKeys("a2");
    assertThat(worker.acknowledged).isEqualTo(3);
  }

  @Test
  void anErrorInAnImporterDoesNotEndTheIntake() throws Exception {
    worker.runs.beforeSubmit =
        request -> {
          throw new StackOverflowError();
        };
    worker.receive(event(request("a1")));

    assertThat(problem("a1")).contains("StackOverflowError", "set aside");
    assertThat(worker.acknowledged).isEqualTo(1);
  }

  @Test
  void anUnreadablePacketIsRejectedUnderItsId() throws Exception {
    String excerpt = "{\"id\": \"a1\", \"tab";
    worker.intake.unreadable(event(excerpt), "It is too large.", () -> worker.acknowledged++);
    worker.drain();

    assertThat(problem("a1")).isEqualTo("It is too large. It is set aside.");
    assertThat(copyOf(excerpt)).hasContent(excerpt);
    assertThat(worker.acknowledged).isEqualTo(1);
  }

  @Test
  void onlyAHundredCopiesAreKept() throws Exception {
    for (int i = 0; i < 105; i++) {
      worker.receive(event("no JSON " + i));
    }

    assertThat(broker.on("t/rejected")).hasSize(105);
    assertThat(List.of(root.resolve("w0/set-aside").toFile().list())).hasSize(100);
  }
}
