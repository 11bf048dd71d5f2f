package org.headroom.runtime;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.headroom.api.input.Text;
import org.headroom.api.run.SettingsFault;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Applies a component's typed configuration. Each change is logged. A bad one is also announced as
 * a {@link SettingsFault} until a good one comes; the component keeps what it had.
 */
public final class LiveSettings implements AutoCloseable {
  /**
   * The suffix of the configuration that holds the defaults and the command line's options. It must
   * exist, since Felix SCR looks no further than the first of a component's configurations that is
   * missing.
   */
  public static final String DEFAULTS = ".defaults";

  private static final Logger LOG = LoggerFactory.getLogger(LiveSettings.class);
  private static final Pattern CONTAINER_KEY =
      Pattern.compile("(service|component|felix|osgi|org\\.apache\\.karaf)\\..*|.*\\.target");

  /** Checks settings and puts them into effect, or throws and changes nothing. */
  public interface Change {
    void apply() throws IOException;
  }

  private final BundleContext context;
  private final String pid;
  private @Nullable ServiceRegistration<SettingsFault> fault;
  private @Nullable Map<String, String> applied;

  public LiveSettings(BundleContext context, String pid) {
    this.context = context;
    this.pid = pid;
  }

  /** Runs the change, unless there is no configuration yet or its keys and types are wrong. */
  public synchronized void update(
      Annotation config, Map<String, Object> properties, Change change) {
    close();
    if (!properties.containsKey("service.pid")) {
      return;
    }
    try {
      checkKeys(config.annotationType(), properties);
      change.apply();
      logChanges(SettingChanges.values(config.annotationType(), properties));
    } catch (IOException | RuntimeException e) {
      String problem =
          e instanceof java.nio.file.FileSystemException
              ? e.toString()
              : Objects.toString(e.getMessage(), e.toString());
      SettingsFault refused = new SettingsFault(pid, Text.printable(problem));
      LOG.error("Refused the configuration {}", refused.describe());
      fault = context.registerService(SettingsFault.class, refused, null);
    }
  }

  private void logChanges(Map<String, String> now) {
    if (applied != null) {
      SettingChanges.between(applied, now)
          .forEach(change -> LOG.info("Changed the setting {}: {}.", pid, change));
    }
    applied = now;
  }

  /** Returns a setting that must lie in a range. */
  public static int within(String key, int value, int min, int max) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(
          key + " is " + value + ", but must be from " + min + " to " + max + ".");
    }
    return value;
  }

  /** The password of the settings {@code password} and {@code password.file}, or "". */
  public static String password(String inline, String file) throws IOException {
    if (file.isEmpty()) {
      return inline;
    }
    if (!Files.isReadable(Path.of(file))) {
      throw new IOException("The password file " + file + " cannot be read.");
    }
    String firstLine = Files.readString(Path.of(file)).lines().findFirst().orElse("");
    return firstLine.replaceFirst("^\uFEFF", ""); // A byte-order mark.
  }

  /**
   * Refuses unknown keys and malformed integers. The message names keys and never their values,
   * since a misspelt key may hold a secret.
   */
  static void checkKeys(Class<? extends Annotation> type, Map<String, Object> properties) {
    Map<String, Class<?>> known = new TreeMap<>();
    for (Method method : type.getDeclaredMethods()) {
      known.put(method.getName().replace('_', '.'), method.getReturnType());
    }
    List<String> problems = new ArrayList<>();
    for (String key : new TreeSet<>(properties.keySet())) {
      Class<?> wanted = known.get(key);
      if (wanted == null && !CONTAINER_KEY.matcher(key).matches()) {
        problems.add(
            "There is no setting \""
                + key
                + "\". The settings are "
                + String.join(", ", known.keySet())
                + ".");
      } else if (wanted == int.class
          && !String.valueOf(properties.get(key)).matches("-?\\d{1,9}")) {
        problems.add(key + " must be an integer.");
      }
    }
    if (!problems.isEmpty()) {
      throw new IllegalArgumentException(String.join(" ", problems));
    }
  }

  @Override
  public synchronized void close() {
    if (fault != null) {
      fault.unregister();
      fault = null;
    }
  }
}
