package org.headroom.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingChangesTest {
  @interface Config {
    int queue_limit() default 1;

    String broker() default "";

    String password() default "";
  }

  private static List<String> changes(Map<String, Object> before, Map<String, Object> after) {
    return SettingChanges.between(
        SettingChanges.values(Config.class, before), SettingChanges.values(Config.class, after));
  }

  @Test
  void aSettingThatIsRemovedReturnsToItsDefault() {
    assertThat(changes(Map.of("queue.limit", "5"), Map.of()))
        .containsExactly("queue.limit from \"5\" to \"1\"");
  }

  @Test
  void neitherAStatedDefaultNorAContainersKeyIsAChange() {
    assertThat(changes(Map.of(), Map.of("queue.limit", "1", "component.id", 4L))).isEmpty();
  }

  @Test
  void noPasswordIsShownEvenInsideAnAddress() {
    assertThat(
            changes(
                Map.of("password", "old", "broker", "tcp://a:1883"),
                Map.of("password", "new", "broker", "tcp://me:p@ss/w@b:1883")))
        .containsExactly(
            "broker from \"tcp://a:1883\" to \"tcp://***@b:1883\"",
            "password, whose value is not logged");
  }

  @Test
  void aValueStaysOnOneLine() {
    assertThat(changes(Map.of(), Map.of("broker", "a\nb")))
        .containsExactly("broker from \"\" to \"a<U+000A>b\"");
  }
}
