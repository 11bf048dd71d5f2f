package org.headroom.paho.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostNamesTest {
  @ParameterizedTest
  @CsvSource({
    "My_Broker, my_broker, true",
    "my_other, my_broker, false",
    "*.plant.test, my_broker.plant.test, true",
    "*.plant.test, a.my_broker.plant.test, false",
    "*.test, my_broker.test, false",
    "*, my_broker, false"
  })
  void aCertificateCoversItsNameOrOneLabel(String certified, String host, boolean covered) {
    assertThat(HostNames.covers(certified, host)).isEqualTo(covered);
  }
}
