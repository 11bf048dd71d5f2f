package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.run.SettingsFault;
import org.headroom.runtime.LiveSettings;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.launch.Framework;
import org.osgi.service.cm.ConfigurationAdmin;

/** Configures and starts the bundles that the launcher leaves for commands to ask for. */
final class Platform implements AutoCloseable {
  static final String RUNS = "org.headroom.runs";
  static final String BROKER = "org.headroom.broker";
  static final String MQTT = "org.headroom.mqtt";

  private final BundleContext context;
  private final ConfigurationAdmin configurations;
  private final Deque<Bundle> started = new ArrayDeque<>();

  Platform(BundleContext context, ConfigurationAdmin configurations) {
    this.context = context;
    this.configurations = configurations;
  }

  /** The defaults that the distribution has for a bundle. */
  static Properties defaults(String name) throws IOException {
    Properties defaults = new Properties();
    try (Reader reader =
        Files.newBufferedReader(
            Path.of(System.getProperty("headroom.home", "."), "etc", name + ".cfg"))) {
      defaults.load(reader);
    }
    return defaults;
  }

  /**
   * Starts a bundle with these settings, which a {@code .cfg} file in the deploy folder overrides.
   */
  void start(String name, Properties settings)
      throws IOException, BundleException, BadInputException {
    configurations
        .getConfiguration(name + LiveSettings.DEFAULTS, "?")
        .update(FrameworkUtil.asDictionary(copy(settings)));
    start(name);
    for (SettingsFault fault : services(SettingsFault.class)) {
      if (fault.pid().equals(name)) {
        throw new BadInputException(new Fault(name, 0, "", fault.problem(), ""));
      }
    }
  }

  void start(String name) throws BundleException {
    Bundle bundle =
        Stream.of(context.getBundles())
            .filter(installed -> name.equals(installed.getSymbolicName()))
            .findFirst()
            .orElseThrow(() -> new BundleException("The distribution lacks the bundle " + name));
    bundle.start(Bundle.START_TRANSIENT);
    started.push(bundle);
  }

  /** Starts File Install, which returns once it has deployed what the folder holds now. */
  void watch(Path deploy) throws IOException, BundleException, BadInputException {
    String folder = deploy.toAbsolutePath().toString();
    if (folder.contains(",") || (Files.exists(deploy) && !Files.isDirectory(deploy))) {
      throw new BadInputException(
          new Fault(
              "--deploy",
              0,
              "",
              folder + " is a file, or has a comma in its path.",
              "Name another folder."));
    }
    Files.createDirectories(deploy);
    System.setProperty("felix.fileinstall.dir", folder);
    System.setProperty("felix.fileinstall.tmpdir", context.getDataFile("fileinstall").toString());
    start("org.apache.felix.fileinstall");
    started.pop(); // It stops with the framework, so that configurations outlast their bundles.
  }

  <T> List<T> services(Class<T> type) {
    try {
      return context.getServiceReferences(type, null).stream()
          .map(context::getService)
          .filter(Objects::nonNull)
          .toList();
    } catch (InvalidSyntaxException e) {
      throw new AssertionError("There is no filter", e);
    }
  }

  /** Waits for a signal, or for the shell to stop the framework. */
  void awaitStop() {
    try {
      context.getBundle(0).adapt(Framework.class).waitForStop(0);
      started.clear();
    } catch (InterruptedException e) {
      Thread.interrupted(); // A signal is how the service is meant to end.
    }
  }

  private static Map<String, Object> copy(Properties settings) {
    Map<String, Object> copy = new HashMap<>();
    settings.stringPropertyNames().forEach(key -> copy.put(key, settings.getProperty(key).strip()));
    return copy;
  }

  /** Stops what it started, last first, while the solvers are still there for a checkpoint. */
  @Override
  public void close() throws BundleException {
    for (Bundle bundle : started) {
      if (bundle.getState() == Bundle.ACTIVE) {
        bundle.stop(Bundle.STOP_TRANSIENT);
      }
    }
  }
}
