package org.headroom.it;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The features in a real Karaf, which has no way to the network. */
class KarafIT {
  @TempDir Path folder;

  @Test
  void theFeaturesInstallAndPlan() throws Exception {
    Path karaf = folder.resolve("karaf");
    try (Stream<Path> unpacked = Files.list(Path.of("target/karaf"))) {
      Build.copy(unpacked.findFirst().orElseThrow(), karaf);
    }
    Tiny.write(karaf, 250);
    int port = Build.freePort();
    Path etc = karaf.resolve("etc");
    Files.writeString(
        etc.resolve("org.headroom.broker.cfg"),
        "port = " + port + "\ndata = " + folder + "/broker");
    Files.writeString(etc.resolve("org.headroom.mqtt.cfg"), "name = karaf");
    Files.writeString(
        etc.resolve("custom.properties"),
        "\nkaraf.shutdown.port = -1\n",
        StandardOpenOption.APPEND);
    Files.writeString(
        etc.resolve("org.ops4j.pax.url.mvn.cfg"),
        """
        org.ops4j.pax.url.mvn.offline = true
        org.ops4j.pax.url.mvn.useFallbackRepositories = false
        org.ops4j.pax.url.mvn.defaultRepositories = ${karaf.home.uri}system@id=system, %s@id=build
        """
            .formatted(Path.of("target/repository").toUri()));
    Path features = etc.resolve("org.apache.karaf.features.cfg");
    Files.writeString(
        features,
        Files.readString(features)
            .replaceFirst(
                "(?m)^featuresRepositories *=",
                "$0 "
                    + Build.ROOT.resolve("features/karaf/target/feature/feature.xml").toUri()
                    + ",")
            .replaceAll("(?m)^ *(ssh|management)/.*\\\\\\R", "")
            .replaceFirst("(?m)^featuresBoot *=", "$0 headroom-broker, headroom-shell,"));

    try (Program process =
        new Program(
            karaf,
            Map.of("KARAF_EXEC", "exec", "EXTRA_JAVA_OPTS", "-XX:TieredStopAtLevel=1"),
            List.of("sh", "bin/karaf", "server"))) {
      try (Tap tap = new Tap("tcp://127.0.0.1:" + port)) {
        tap.solvers("karaf", "highs", "scip");
        tap.send(Tiny.event("karaf", 40));
        Tiny.assertCost(tap.cost("karaf"), 250, 40);
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(
            process.err() + Files.readString(karaf.resolve("data/log/karaf.log")), e);
      }
    }
  }
}
