package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the archive holds beside the program. */
class ArchiveIT {
  @TempDir Path folder;

  @Test
  void theBillOfMaterialsListsWhatIsShippedAndNothingOfTheBuild() throws Exception {
    Path file = Build.DISTRIBUTION.resolve("bom.cdx.json");
    assumeTrue(Files.exists(file), "An offline build has no bill of materials.");
    String text = Files.readString(file);
    JsonNode bill = Tap.parse(text);
    List<String> names =
        bill.get("components").valueStream().map(each -> each.get("name").asText()).toList();

    assertThat(names)
        .contains("org.headroom.api", "org.apache.felix.framework", "jackson-databind")
        .contains("netty-codec-mqtt", "fastexcel-reader", "jna", "ortools-" + Build.PLATFORM)
        .contains("org.eclipse.paho.mqttv5.client", "echarts")
        .doesNotContain("jspecify", "osgi.core", "junit-jupiter", "license-maven-plugin");
    assertThat(bill.get("components").findValuesAsText("name")).contains("HiGHS");
    assertThat(bill.get("components").findValuesAsText("type"))
        .noneMatch(type -> type.startsWith("distribution"));
    assertThat(text)
        .doesNotContain(Build.ROOT.toString(), System.getProperty("maven.repo.local"))
        .doesNotContain("repository_url");
  }

  @Test
  void systemdAcceptsTheUnit() throws Exception {
    String unit = Files.readString(Build.DISTRIBUTION.resolve("systemd/headroom.service"));
    Path home = Files.createSymbolicLink(folder.resolve("home"), Build.DISTRIBUTION);
    Path moved = folder.resolve("headroom.service");
    Files.writeString(moved, unit.replace("/opt/headroom", home.toString()));

    Program verify = Program.start(folder, Build.tool("systemd-analyze"), "verify", moved);
    assertThat(verify.exits(0).err()).doesNotContain("headroom.service");
  }
}
