package org.headroom.launcher;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/** A Felix framework that holds every jar of the distribution's {@code bundles} folder. */
final class Container implements AutoCloseable {
  private static final long STOP_MILLIS = 20_000;

  private final Path home;
  private final Framework framework;

  Container(Path home, Path cache) throws IOException {
    this.home = home;
    Properties file = new Properties();
    try (Reader reader = Files.newBufferedReader(home.resolve("etc/framework.properties"))) {
      file.load(reader);
    }
    Map<String, String> settings = new HashMap<>();
    for (String key : file.stringPropertyNames()) {
      settings.put(key, System.getProperty(key, file.getProperty(key)));
    }
    settings.put(Constants.FRAMEWORK_STORAGE, cache.toString());
    framework = new FrameworkFactory().newFramework(settings);
  }

  /** Starts the bundles, and gives the arguments to the command line's service. */
  int run(String[] args) throws IOException, BundleException, InvalidSyntaxException {
    framework.start();
    BundleContext context = framework.getBundleContext();
    List<String> onDemand = List.of(context.getProperty("headroom.on.demand").split("\\s*,\\s*"));
    for (Bundle bundle : install(context)) {
      boolean fragment = bundle.getHeaders("").get(Constants.FRAGMENT_HOST) != null;
      if (!fragment && !onDemand.contains(String.valueOf(bundle.getSymbolicName()))) {
        start(bundle);
      }
    }
    // Declarative Services registers a bundle's services before its start returns.
    ServiceReference<?>[] mains =
        context.getServiceReferences(ToIntFunction.class.getName(), "(headroom.main=true)");
    if (mains == null) {
      throw new BundleException("the bundle org.headroom.cli is missing, or did not start");
    }
    @SuppressWarnings("unchecked") // The property above stands for this type.
    ToIntFunction<String[]> main = (ToIntFunction<String[]>) context.getService(mains[0]);
    return main.applyAsInt(args);
  }

  /** Installs by reference, since copying the solvers would take longer than a short command. */
  private List<Bundle> install(BundleContext context) throws IOException, BundleException {
    List<Bundle> bundles = new ArrayList<>();
    try (Stream<Path> files = Files.list(home.resolve("bundles"))) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
        bundles.add(context.installBundle("reference:file:" + jar.toUri().getRawPath()));
      }
    }
    return bundles;
  }

  private static void start(Bundle bundle) {
    try {
      bundle.start(Bundle.START_TRANSIENT);
    } catch (BundleException e) {
      System.err.println(
          "warning: " + bundle.getSymbolicName() + " did not start: " + e.getMessage());
    }
  }

  @Override
  public void close() throws BundleException {
    Thread.interrupted(); // The signal that ended the command must not cut the stop short.
    framework.stop();
    try {
      framework.waitForStop(STOP_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
