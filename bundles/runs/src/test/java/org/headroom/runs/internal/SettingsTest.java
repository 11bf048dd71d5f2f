package org.headroom.runs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
  @TempDir Path folder;

  private static Settings withCases(Object cases) {
    return Settings.of(
        (RunsConfig)
            Proxy.newProxyInstance(
                RunsConfig.class.getClassLoader(),
                new Class<?>[] {RunsConfig.class},
                (proxy, key, none) ->
                    key.getName().equals("cases") ? cases.toString() : key.getDefaultValue()));
  }

  @Test
  void aCasesFolderMustExist() {
    assertThat(withCases(folder).cases()).isEqualTo(folder);
    for (Path missing :
        new Path[] {folder.resolve("cases"), folder.resolve("no/cases"), Path.of("csaes")}) {
      assertThatThrownBy(() -> withCases(missing))
          .hasMessageContaining("there is none at " + missing.toAbsolutePath());
    }
  }

  @Test
  void theDefaultMayBeMissingForAWorkerThatGetsOnlyInlineTables() {
    assertThat(withCases("cases").cases())
        .doesNotExist()
        .isEqualTo(Path.of("cases").toAbsolutePath());
  }
}
