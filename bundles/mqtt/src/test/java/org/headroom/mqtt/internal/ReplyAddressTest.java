package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.headroom.paho.Message;
import org.junit.jupiter.api.Test;

class ReplyAddressTest {
  private static List<ReplyAddress> of(String responseTopic, byte[] correlation) {
    return ReplyAddress.of(
        new Message("t/scenarios", new byte[0], false, responseTopic, correlation));
  }

  @Test
  void thereIsNoneWithoutAResponseTopic() {
    assertThat(of(null, new byte[] {1})).isEmpty();
  }

  @Test
  void anAnswerCarriesTheRequestsBinaryCorrelationData() {
    byte[] correlation = {0, -1, -128, 10};

    Message answer = of("replies/x", correlation).get(0).with("done".getBytes(UTF_8));

    assertThat(answer.topic()).isEqualTo("replies/x");
    assertThat(answer.text()).isEqualTo("done");
    assertThat(answer.correlation()).isEqualTo(correlation);
    assertThat(answer.retained()).isFalse();
  }

  @Test
  void correlationDataIsOptional() {
    assertThat(of("replies/x", null).get(0).with(new byte[0]).correlation()).isNull();
  }
}
