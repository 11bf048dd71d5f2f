package org.headroom.cli.bus.internal;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Looks up the services that are registered at the moment. */
final class Services {
  private Services() {}

  static <T> List<T> all(BundleContext context, Class<T> type) {
    return matching(context, type, null);
  }

  static <T> List<T> matching(BundleContext context, Class<T> type, @Nullable String filter) {
    return references(context, type, filter).stream()
        .map(context::getService)
        .filter(Objects::nonNull)
        .toList();
  }

  static <T> Collection<ServiceReference<T>> references(
      BundleContext context, Class<T> type, @Nullable String filter) {
    try {
      return context.getServiceReferences(type, filter);
    } catch (InvalidSyntaxException e) {
      throw new IllegalArgumentException(filter, e);
    }
  }
}
