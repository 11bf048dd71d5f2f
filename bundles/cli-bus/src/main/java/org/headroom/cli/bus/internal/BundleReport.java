package org.headroom.cli.bus.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.api.run.SettingsFault;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.resource.Requirement;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** What came of deploying a bundle, in a sentence or two, and whether it needs attention. */
record BundleReport(boolean warning, String text) {
  /** Empty for a bundle that has not started, and lacks nothing that it needs to resolve. */
  static Optional<BundleReport> of(Bundle bundle, BundleContext context) {
    BundleRevision revision = bundle.adapt(BundleRevision.class);
    if (revision == null) {
      return Optional.empty();
    }
    if (bundle.getState() == Bundle.INSTALLED) {
      List<String> missing = missing(revision, context.getBundle(0).adapt(FrameworkWiring.class));
      if (!missing.isEmpty()) {
        return Optional.of(
            new BundleReport(
                true,
                "It does not resolve, so it registers nothing. Deploy a bundle that provides "
                    + String.join(" and ", missing)
                    + "."));
      }
    }
    if ((revision.getTypes() & BundleRevision.TYPE_FRAGMENT) != 0) {
      return Optional.of(new BundleReport(false, "It is a fragment."));
    }
    boolean lazy = bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATIONPOLICY) != null;
    return bundle.getState() == Bundle.ACTIVE || (lazy && bundle.getState() == Bundle.STARTING)
        ? Optional.of(started(bundle, context))
        : Optional.empty();
  }

  private static List<String> missing(BundleRevision revision, FrameworkWiring framework) {
    return revision.getRequirements(null).stream()
        .filter(BundleReport::neededToResolve)
        .filter(requirement -> framework.findProviders(requirement).isEmpty())
        .map(need -> need.getDirectives().getOrDefault("filter", need.getNamespace()))
        .toList();
  }

  private static boolean neededToResolve(Requirement requirement) {
    Map<String, String> directives = requirement.getDirectives();
    return directives.getOrDefault("resolution", "mandatory").equals("mandatory")
        && directives.getOrDefault("effective", "resolve").equals("resolve");
  }

  private static BundleReport started(Bundle bundle, BundleContext context) {
    List<String> problems = new ArrayList<>();
    Services.matching(
            context, SettingsFault.class, "(service.bundleid=" + bundle.getBundleId() + ")")
        .forEach(fault -> problems.add(fault.problem()));
    boolean hasComponents = false;
    for (ServiceComponentRuntime runtime : Services.all(context, ServiceComponentRuntime.class)) {
      for (ComponentDescriptionDTO component : runtime.getComponentDescriptionDTOs(bundle)) {
        hasComponents = true;
        problems.addAll(problems(component, runtime.getComponentConfigurationDTOs(component)));
      }
    }
    List<String> services = services(bundle);
    if (services.isEmpty() && !hasComponents) {
      return new BundleReport(
          true,
          "It registers nothing, and has no component. Unless it is a library, check its"
              + " @Component and its manifest's Service-Component.");
    }
    String registers =
        "It registers " + (services.isEmpty() ? "nothing" : String.join(", ", services));
    if (!problems.isEmpty()) {
      return new BundleReport(true, registers + ". " + String.join(" ", problems));
    }
    return new BundleReport(
        false, registers + (services.isEmpty() ? ", but its components run." : "."));
  }

  private static List<String> services(Bundle bundle) {
    ServiceReference<?>[] registered = bundle.getRegisteredServices();
    return Stream.ofNullable(registered)
        .flatMap(Stream::of)
        .flatMap(service -> Stream.of((String[]) service.getProperty(Constants.OBJECTCLASS)))
        .filter(type -> !type.equals(SettingsFault.class.getName()))
        .map(BundleReport::simpleName)
        .distinct()
        .sorted()
        .toList();
  }

  private static List<String> problems(
      ComponentDescriptionDTO component, Collection<ComponentConfigurationDTO> instances) {
    String name = simpleName(component.implementationClass);
    if (instances.isEmpty()) {
      return List.of(name + " is disabled, or waits for its configuration.");
    }
    List<String> problems = new ArrayList<>();
    for (ComponentConfigurationDTO instance : instances) {
      if (instance.state == ComponentConfigurationDTO.FAILED_ACTIVATION) {
        problems.add(name + " failed to start: " + rootCause(instance.failure) + ".");
      }
      Stream.of(component.references)
          .filter(
              reference ->
                  Stream.of(instance.unsatisfiedReferences)
                      .anyMatch(unmet -> unmet.name.equals(reference.name)))
          .forEach(
              reference ->
                  problems.add(name + " waits for the service " + reference.interfaceName + "."));
    }
    return problems;
  }

  private static String rootCause(String stackTrace) {
    String cause = "Caused by: ";
    int last = stackTrace.lastIndexOf(cause);
    return stackTrace
        .substring(last < 0 ? 0 : last + cause.length())
        .lines()
        .findFirst()
        .orElse("");
  }

  private static String simpleName(String type) {
    return type.substring(type.lastIndexOf('.') + 1);
  }
}
