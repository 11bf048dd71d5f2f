package org.headroom.cli.bus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.headroom.paho.Message;
import org.headroom.protocol.Topics;
import org.junit.jupiter.api.Test;

class ArrivalsTest {
  /** An answer with only the keys of release 0.1.0. */
  private static final String DONE =
      """
      {"schema_version": 1, "id": "a1", "state": "done", "worker": "w", "outcome": "optimal",
       "blocks": [1], "errors": [], "warnings": []}""";

  private final Arrivals arrivals = new Arrivals(new Topics("t"), "a1", "t/replies/me");

  private void take(String topic, String payload) throws IOException {
    arrivals.take(Message.of("t/" + topic, payload.getBytes(UTF_8)));
  }

  private static String refusing(String topic) {
    return DONE.replace("}", ", \"undelivered\": [\"t/" + topic + "\"]}");
  }

  @Test
  void anAnswerWaitsForItsPlanAndTraces() throws IOException {
    take("replies/me", DONE);
    take("runs/a1/plan", "{}");
    assertThat(arrivals.complete()).isEmpty();
    assertThat(arrivals.incomplete().complete()).isFalse();
    assertThat(arrivals.incomplete().status().errors().get(0).problem())
        .isEqualTo("Nothing came on t/runs/a1/trace/1.");

    take("runs/a1/trace/1", "{}");
    assertThat(arrivals.complete().orElseThrow().complete()).isTrue();
  }

  @Test
  void aRefusedPlanIsNotWaitedFor() throws IOException {
    take("runs/a1/trace/1", "{}");
    take("replies/me", refusing("runs/a1/plan"));
    assertThat(arrivals.complete().orElseThrow().complete()).isFalse();
  }

  @Test
  void aStatusIsTheAnswerOnlyIfThisClientsAnswerWasRefused() throws IOException {
    take("runs/a1/trace/1", "{}");
    take("runs/a1/plan", "{}");
    take("runs/a1/status", refusing("replies/another"));
    assertThat(arrivals.complete()).isEmpty();
    assertThatThrownBy(arrivals::incomplete).hasMessageContaining("no answer came");

    take("runs/a1/status", refusing("replies/me"));
    assertThat(arrivals.complete().orElseThrow().planJson()).isEqualTo("{}");
  }

  @Test
  void aStrangersPayloadIsAnInputErrorAndChangesNothing() {
    for (String topic : List.of("workers/w", "replies/me", "runs/a1/status", "runs/a1/parts/x/1")) {
      for (String payload :
          List.of("\n", "null", "[", "{\"schema_version\": 1, \"online\": 7.5}")) {
        assertThatThrownBy(() -> take(topic, payload)).isInstanceOf(IOException.class);
      }
    }
    assertThat(arrivals.complete()).isEmpty();
    assertThat(arrivals.onlineWorkers()).isEmpty();
  }
}
