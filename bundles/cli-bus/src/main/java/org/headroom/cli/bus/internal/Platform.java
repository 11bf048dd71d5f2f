package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.run.SettingsFault;
import org.headroom.api.solver.Solver;
import org.headroom.runtime.LiveSettings;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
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
  private final DeploymentLog deployments;

  Platform(BundleContext context, ConfigurationAdmin configurations) {
    this.context = context;
    this.configurations = configurations;
    deployments = new DeploymentLog(context);
  }

  /** The defaults that the distribution has for a bundle. */
  static Properties defaults(String name) throws IOException, BadInputException {
    Path file = Path.of(System.getProperty("headroom.home", "."), "etc", name + ".cfg");
    Properties defaults = new Properties();
    defaults.load(new StringReader(SettingsFile.read(file)));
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
    DeployFolder.prepare(context, deploy, deployments);
    start("org.apache.felix.fileinstall");
    started.pop(); // It stops with the framework, so that configurations outlast their bundles.
  }

  /**
   * Refuses to go on if every deployed solver has a fault, as in another platform's archive. Such a
   * worker would take events from the others only to fail them.
   */
  void checkSolvers() throws BadInputException {
    List<Fault> faults = new ArrayList<>();
    for (ServiceReference<Solver> solver : Services.references(context, Solver.class, null)) {
      String sameBundle = "(service.bundleid=" + solver.getProperty("service.bundleid") + ")";
      List<SettingsFault> own = Services.matching(context, SettingsFault.class, sameBundle);
      if (own.isEmpty()) {
        return;
      }
      own.forEach(fault -> faults.add(new Fault(fault.pid(), 0, "", fault.problem(), "")));
    }
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
  }

  <T> List<T> services(Class<T> type) {
    return Services.all(context, type);
  }

  /** Logs deployments until a signal comes, or the shell stops the framework. */
  void awaitStop() {
    deployments.start();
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
    deployments.close();
    for (Bundle bundle : started) {
      if (bundle.getState() == Bundle.ACTIVE) {
        bundle.stop(Bundle.STOP_TRANSIENT);
      }
    }
  }
}
