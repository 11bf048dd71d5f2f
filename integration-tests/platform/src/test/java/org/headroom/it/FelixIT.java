package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.ExamSystem;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.TestContainer;
import org.ops4j.pax.exam.spi.PaxExamRuntime;

/**
 * The bundles in a Felix that Pax Exam starts, with no launcher: Config Admin alone sets them up.
 */
class FelixIT {
  @TempDir Path folder;

  @Test
  void anEventThroughTheBrokerAndAClientBundleBothGetTheirPlans() throws Exception {
    Tiny.write(folder, 250);
    int port = Build.freePort();
    Path deploy = Files.createDirectory(folder.resolve("deploy"));
    Files.writeString(
        deploy.resolve("org.headroom.runs.defaults.cfg"),
        "cases = " + folder + "/cases\ndata = " + folder + "/data");
    Files.writeString(
        deploy.resolve("org.headroom.broker.defaults.cfg"),
        "port = " + port + "\ndata = " + folder + "/broker");
    Files.writeString(deploy.resolve("org.headroom.mqtt.defaults.cfg"), "name = exam");
    System.setProperty("org.slf4j.simpleLogger.log.org.apache.activemq", "error");
    ExamSystem system = PaxExamRuntime.createServerSystem(options(deploy));
    TestContainer felix = PaxExamRuntime.createContainer(system).start();
    try (Tap tap = new Tap("tcp://127.0.0.1:" + port)) {
      tap.solvers("exam", "highs", "scip");
      tap.send(Tiny.event("exam", 50));
      JsonNode plan = tap.plan("exam");
      assertThat(plan.get("status").asText()).isEqualTo("optimal");
      assertThat(plan.at("/generators/0/new_units").asInt()).isEqualTo(3);
      Tiny.assertCost(plan.get("total_cost_usd").asDouble(), 250, 50);
      assertThat(tap.all("runs/exam/trace/1")).isNotEmpty();

      Files.copy(Build.example("client", "client"), deploy.resolve("client.jar"));
      assertThat(tap.plan("carbon-tax").at("/scenario/policy/carbon_price_usd_per_t").asInt())
          .isEqualTo(150);
    } finally {
      felix.stop();
    }
  }

  private static Option[] options(Path deploy) throws IOException {
    List<Option> options = new ArrayList<>();
    options.add(
        CoreOptions.systemPackage(
            "org.slf4j;org.slf4j.event;org.slf4j.helpers;org.slf4j.spi;version=2.0.20"));
    options.add(CoreOptions.frameworkProperty("felix.fileinstall.dir").value(deploy.toString()));
    options.add(CoreOptions.frameworkProperty("felix.fileinstall.poll").value("200"));
    try (Stream<Path> jars = Files.list(Build.DISTRIBUTION.resolve("bundles"))) {
      jars.sorted()
          .filter(jar -> !jar.getFileName().toString().contains("gogo"))
          .forEach(jar -> options.add(CoreOptions.bundle(jar.toUri().toString())));
    }
    return options.toArray(Option[]::new);
  }
}
