package org.headroom.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Random;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.Fault;
import org.headroom.api.run.RunRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventsTest {
  private static byte[] bytes(String event) {
    return event.replace('\'', '"').getBytes(UTF_8);
  }

  @Test
  void listsEveryFault() {
    assertThatThrownBy(
            () -> Events.read(bytes("{'id': 7, 'csae': 'x', 'scenario': [], 'follow': 'yes'}"), 1))
        .isInstanceOfSatisfying(
            BadInputException.class,
            bad ->
                assertThat(bad.faults())
                    .extracting(Fault::column)
                    .containsExactly("csae", "id", "scenario", "follow", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "null",
        "{'id': 'a', 'case': 'x'} {}",
        "{'id': 'a', 'id': 'b', 'case': 'x'}",
        "{'id': 'a', 'case': 'x', 'base': 'b'}",
        "{'id': 'a/#', 'case': 'x'}",
        "{'id': 'a', 'tables': {'a.csv': {'base64': '!'}}}",
        "{'id': 'a', 'tables': []}"
      })
  void refuses(String event) {
    assertThatThrownBy(() -> Events.read(bytes(event), 1)).isInstanceOf(BadInputException.class);
  }

  @Test
  void findsTheIdOfABrokenEvent() {
    assertThat(Events.id(bytes("{'scenario': {'id': 'inner'}, 'id': 'outer', oops")))
        .contains("outer");
    assertThat(Events.id(bytes("{'id': '..'}"))).isEmpty();
  }

  @Test
  void anyBytesSurviveTheWayToAnotherWorker() throws Exception {
    CaseFiles files = new CaseFiles(Map.of("scenario.json", new byte[] {-1, 0, -2}));
    RunRequest request = new RunRequest("a", new RunRequest.Tables(files), "{\"x\":0.1}", true);
    assertThat(Events.read(Events.write(request), 1)).isEqualTo(request);
  }

  @Test
  void aMangledEventIsReadOrRefusedAndNeverCrashes() {
    byte[] good =
        bytes(
            "{'id': 'a', 'tables': {'a.csv': 'x', 'b': {'base64': 'AA=='}}, 'scenario': {'x': [1e9]}}");
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 5000; round++) {
      byte[] mangled = good.clone();
      mangled[random.nextInt(mangled.length)] = (byte) random.nextInt();
      try {
        assertThat(Events.id(mangled)).contains(Events.read(mangled, 1).id());
      } catch (BadInputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 4999);
  }

  @Test
  void anEventMayStateItsVersionAndALaterOneIsRefused() throws Exception {
    String event = "{\"schema_version\": %s, \"id\": \"a\", \"case\": \"b\"}";

    assertThat(Events.read(event.formatted(1).getBytes(UTF_8), 1).id()).isEqualTo("a");
    assertThat(Events.read(event.formatted("1.0").getBytes(UTF_8), 1).id()).isEqualTo("a");
    assertThatThrownBy(() -> Events.read(event.formatted(2).getBytes(UTF_8), 1))
        .hasMessageContaining("up to version 1");
  }
}
