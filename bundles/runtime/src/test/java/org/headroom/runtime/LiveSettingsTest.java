package org.headroom.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.headroom.api.run.SettingsFault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

class LiveSettingsTest {
  @interface Config {
    int queue_limit() default 1;

    String password() default "";
  }

  /** The faults that are registered as services at the moment. */
  private final List<SettingsFault> faults = new ArrayList<>();

  private final LiveSettings live =
      new LiveSettings(fake(BundleContext.class, "registerService", this::register), "my.pid");
  private int applied;

  /** An instance of an interface that supports one method. */
  private static <T> T fake(Class<T> type, String supported, Function<Object[], Object> body) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              assertThat(method.getName()).isEqualTo(supported);
              return body.apply(arguments);
            }));
  }

  private Object register(Object[] arguments) {
    SettingsFault fault = (SettingsFault) arguments[1];
    faults.add(fault);
    return fake(ServiceRegistration.class, "unregister", none -> faults.remove(fault));
  }

  private void update(Map<String, Object> values) {
    update(values, () -> applied++);
  }

  private void update(Map<String, Object> values, LiveSettings.Change change) {
    Map<String, Object> properties = new HashMap<>(values);
    properties.put("service.pid", "my.pid");
    live.update(() -> Config.class, properties, change);
  }

  @Test
  void appliesKnownKeysAndIgnoresTheContainers() {
    update(
        Map.of(
            "queue.limit",
            "-5",
            "component.id",
            3L,
            "felix.fileinstall.filename",
            "x",
            "runs.target",
            "(a=b)"));
    update(Map.of("queue.limit", 5));

    assertThat(applied).isEqualTo(2);
    assertThat(faults).isEmpty();
  }

  @Test
  void waitsUntilThereIsAConfiguration() {
    live.update(() -> Config.class, Map.of("component.id", 3L), () -> applied++);

    assertThat(applied).isZero();
    assertThat(faults).isEmpty();
  }

  @Test
  void refusesAnUnknownKeyWithoutShowingItsValue() {
    update(Map.of("pasword", "secret"));

    assertThat(applied).isZero();
    assertThat(faults)
        .containsExactly(
            new SettingsFault(
                "my.pid",
                "There is no setting \"pasword\". The settings are password, queue.limit."));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "many", "1.5", "9999999999"})
  void refusesAMalformedInteger(String value) {
    update(Map.of("queue.limit", value));

    assertThat(applied).isZero();
    assertThat(faults)
        .extracting(SettingsFault::problem)
        .containsExactly("queue.limit must be an integer.");
  }

  @Test
  void onlyTheLatestFaultIsAnnouncedAndAGoodConfigurationEndsIt() {
    update(Map.of("unknown", 1));
    update(
        Map.of(),
        () -> {
          throw new IOException("port\nin use");
        });
    assertThat(faults).extracting(SettingsFault::problem).containsExactly("port<U+000A>in use");

    update(Map.of());
    assertThat(faults).isEmpty();
  }

  @Test
  void closingWithdrawsTheFault() {
    update(Map.of(), () -> LiveSettings.within("slots", 0, 1, 8));
    assertThat(faults)
        .extracting(SettingsFault::problem)
        .containsExactly("slots is 0, but must be from 1 to 8.");

    live.close();
    assertThat(faults).isEmpty();
  }

  @Test
  void aRangeIncludesItsBounds() {
    assertThat(LiveSettings.within("slots", 1, 1, 8)).isEqualTo(1);
    assertThat(LiveSettings.within("slots", 8, 1, 8)).isEqualTo(8);
    assertThatThrownBy(() -> LiveSettings.within("slots", 9, 1, 8))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aPasswordFilesFirstLineOverridesTheInlinePassword(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("password"), "first\r\nsecond\n");

    assertThat(LiveSettings.password("inline", "")).isEqualTo("inline");
    assertThat(LiveSettings.password("inline", file.toString())).isEqualTo("first");
    assertThatThrownBy(() -> LiveSettings.password("inline", file + ".missing"))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("cannot be read");
  }
}
