package org.headroom.paho;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class EndpointTest {
  @Test
  void neverRepeatsAPassword() {
    assertThatThrownBy(() -> Endpoint.plain("tcp://user:secret@127.0.0.1", "", ""))
        .hasMessageNotContaining("secret");
    assertThat(Endpoint.plain("mqtt://127.0.0.1:1883/", "user", "secret"))
        .hasToString("tcp://127.0.0.1:1883");
  }

  @Test
  void refusesCertificatesThatWouldGoUnused() {
    assertThatThrownBy(() -> new Endpoint("tcp://127.0.0.1", "", "", "ca.pem", "", ""))
        .hasMessageContaining("ssl://");
  }
}
