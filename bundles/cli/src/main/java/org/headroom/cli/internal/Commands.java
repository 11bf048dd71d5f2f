package org.headroom.cli.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.headroom.cli.Subcommand;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** Finds the commands that bundles contribute, and says what one lacks if it cannot start. */
final class Commands {
  private static final Duration START_TIMEOUT = Duration.ofSeconds(10);

  private final BundleContext context;
  private final ServiceComponentRuntime components;

  Commands(BundleContext context, ServiceComponentRuntime components) {
    this.context = context;
    this.components = components;
  }

  /** Returns the command of this name alone, or all commands if no bundle declares it. */
  Map<String, Subcommand> find(String wanted) throws InterruptedException {
    long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
    Map<String, Subcommand> found = activate(wanted::equals);
    while (found.isEmpty()) {
      if (components.getComponentDescriptionDTOs().stream()
          .noneMatch(component -> wanted.equals(component.properties.get(Subcommand.NAME)))) {
        return activate(name -> true);
      }
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("'" + wanted + "' cannot start:" + unsatisfied());
      }
      Thread.sleep(50);
      found = activate(wanted::equals);
    }
    return found;
  }

  private Map<String, Subcommand> activate(Predicate<String> wanted) {
    Map<String, Subcommand> commands = new TreeMap<>();
    try {
      for (ServiceReference<Subcommand> reference :
          context.getServiceReferences(Subcommand.class, null)) {
        if (reference.getProperty(Subcommand.NAME) instanceof String name && wanted.test(name)) {
          commands.computeIfAbsent(name, key -> context.getService(reference));
        }
      }
    } catch (InvalidSyntaxException e) {
      throw new AssertionError("There is no filter", e);
    }
    return commands;
  }

  private String unsatisfied() {
    StringBuilder lines = new StringBuilder();
    for (ComponentDescriptionDTO component : components.getComponentDescriptionDTOs()) {
      for (var configuration : components.getComponentConfigurationDTOs(component)) {
        if (configuration.failure != null) {
          lines.append(
              "\n  "
                  + component.name
                  + " failed: "
                  + configuration.failure.lines().findFirst().orElse(""));
        }
        for (var missing : configuration.unsatisfiedReferences) {
          Arrays.stream(component.references)
              .filter(reference -> reference.name.equals(missing.name))
              .forEach(
                  reference ->
                      lines.append("\n  " + component.name + " needs " + reference.interfaceName));
        }
      }
    }
    return lines.toString();
  }
}
