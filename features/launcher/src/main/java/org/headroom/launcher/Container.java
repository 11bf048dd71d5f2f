package org.headroom.launcher;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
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
import org.apache.felix.framework.util.FelixConstants;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/** A Felix framework that holds every jar of the distribution's {@code bundles} folder. */
final class Container implements AutoCloseable {
  private static final long STOP_MILLIS = 20_000;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private final Path home;
  private final Cache cache;
  private final Framework framework;

  Container(Path home, Cache cache) throws IOException {
    this.cache = cache;
    this.home = home;
    Properties file = new Properties();
    String text = Files.readString(home.resolve("etc/framework.properties"));
    file.load(new StringReader(text.replace(BYTE_ORDER_MARK, "")));
    Map<String, Object> settings = new HashMap<>();
    for (String key : file.stringPropertyNames()) {
      settings.put(key, System.getProperty(key, file.getProperty(key).strip()));
    }
    settings.put(Constants.FRAMEWORK_STORAGE, cache.folder().toString());
    settings.put(FelixConstants.LOG_LOGGER_PROP, new FelixLog());
    framework = new FrameworkFactory().newFramework(settings);
  }

  /** Starts the bundles, and gives the arguments to the command line's service. */
  int run(String[] args) throws IOException, BundleException, InvalidSyntaxException {
    framework.start();
    BundleContext context = framework.getBundleContext();
    // A bundle runs this before it writes to the cache, or has Felix do so.
    Runnable restore = () -> restoreCache(context);
    context.registerService(
        Runnable.class,
        restore,
        FrameworkUtil.asDictionary(Map.of("headroom.restore.cache", true)));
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

  private void restoreCache(BundleContext context) {
    try {
      cache.restore(Stream.of(context.getBundles()).map(Bundle::getBundleId).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
