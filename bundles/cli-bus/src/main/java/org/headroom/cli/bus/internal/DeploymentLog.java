package org.headroom.cli.bus.internal;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.headroom.api.input.Text;
import org.headroom.runtime.Threads;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Logs one line for each bundle that is installed, updated or removed, with what came of it. */
final class DeploymentLog implements SynchronousBundleListener, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DeploymentLog.class);
  private static final long POLL_MILLIS = 250;

  /** Jars that come together may need each other, so none is judged at once. */
  private static final long SETTLE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** How long a bundle may take to start before its line is written anyway. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** For a bundle that Felix resolves anew. An update and a removal also begin that way. */
  private static final String REFRESHED = "Refreshed";

  private record Change(String verb, long nanos) {}

  private final BundleContext context;
  private final Map<Bundle, Change> pending = new ConcurrentHashMap<>();

  /** Why a bundle did not start, by its location. */
  private final Map<String, String> failures = new ConcurrentHashMap<>();

  /** The bundles whose line said that they had not started. They get another if they do. */
  private final Set<Bundle> stopped = ConcurrentHashMap.newKeySet();

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(Threads.named("deployments"));

  DeploymentLog(BundleContext context) {
    this.context = context;
  }

  /** Begins to write. Before the service is up, a bundle that uses it would seem to lack it. */
  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the timer.
  void start() {
    timer.scheduleWithFixedDelay(
        () -> pending.forEach(this::report), 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  void failedToStart(String location, String reason) {
    failures.put(location, reason);
  }

  @Override
  public void bundleChanged(BundleEvent event) {
    Bundle bundle = event.getBundle();
    switch (event.getType()) {
      case BundleEvent.INSTALLED -> expect(bundle, "Installed");
      case BundleEvent.UPDATED -> expect(bundle, "Updated");
      case BundleEvent.UNRESOLVED -> {
        if (!stopped.contains(bundle)) {
          pending.putIfAbsent(bundle, new Change(REFRESHED, System.nanoTime()));
        }
      }
      case BundleEvent.STARTED -> {
        if (stopped.contains(bundle)) {
          expect(bundle, "Started");
        }
      }
      case BundleEvent.UNINSTALLED -> {
        forget(bundle);
        LOG.info("Removed {}.", name(bundle));
      }
      default -> {}
    }
  }

  private void expect(Bundle bundle, String verb) {
    forget(bundle);
    pending.put(bundle, new Change(verb, System.nanoTime()));
  }

  private void forget(Bundle bundle) {
    failures.remove(bundle.getLocation());
    stopped.remove(bundle);
    Change overtaken = pending.remove(bundle);
    if (overtaken != null && !overtaken.verb().equals(REFRESHED)) {
      LOG.info("{} {}.", overtaken.verb(), name(bundle));
    }
  }

  private void report(Bundle bundle, Change change) {
    long age = System.nanoTime() - change.nanos();
    if (age < SETTLE_NANOS) {
      return;
    }
    boolean active = bundle.getState() == Bundle.ACTIVE;
    Optional<BundleReport> outcome = outcome(bundle, age);
    if (outcome.isPresent() && pending.remove(bundle, change)) {
      if (!active && outcome.get().warning()) {
        stopped.add(bundle);
      }
      LOG.atLevel(outcome.get().warning() ? Level.WARN : Level.INFO)
          .log("{} {}. {}", change.verb(), name(bundle), Text.printable(outcome.get().text()));
    }
  }

  private Optional<BundleReport> outcome(Bundle bundle, long ageNanos) {
    try {
      Optional<BundleReport> report = BundleReport.of(bundle, context);
      String failure = failures.get(bundle.getLocation());
      if (report.isPresent() || (failure == null && ageNanos < PATIENCE_NANOS)) {
        return report;
      }
      return Optional.of(
          new BundleReport(
              true,
              "It has not started, so it registers nothing."
                  + (failure == null ? "" : " " + failure)));
    } catch (IllegalStateException uninstalledMeanwhile) {
      return Optional.empty();
    }
  }

  /** Such as {@code my-family.jar (com.example.family 1.0.0)}. */
  private static String name(Bundle bundle) {
    String location = bundle.getLocation();
    String file = location.substring(location.lastIndexOf('/') + 1);
    if (!file.matches(".*%(?!\\p{XDigit}{2}).*")) {
      file = URLDecoder.decode(file.replace("+", "%2B"), StandardCharsets.UTF_8);
    }
    return Text.printable(file + " (" + bundle.getSymbolicName() + " " + bundle.getVersion() + ")");
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
