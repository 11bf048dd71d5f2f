package org.headroom.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopicsTest {
  private final Topics topics = new Topics("headroom/v1");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "headroom/v1/scenarios",
        "headroom/v1/cases/x/changed",
        "headroom/v1/runs/a/status",
        "headroom/v1/pool/parcels/w",
        "headroom/v1/workers/w",
        "$SYS/x",
        "a/+",
        "a/#",
        "",
        "a\nb"
      })
  void neverAnswersOn(String topic) {
    assertThat(topics.mayAnswerOn(topic)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"headroom/v1/replies/me", "my/answers", "scenarios"})
  void answersOn(String topic) {
    assertThat(topics.mayAnswerOn(topic)).isTrue();
  }
}
