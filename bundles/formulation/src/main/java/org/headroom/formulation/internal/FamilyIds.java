package org.headroom.formulation.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.model.FamilyId;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Works out the identity of a family from the bundle that holds it. */
final class FamilyIds {
  private static final String NO_BUNDLE = "0.0.0";

  private FamilyIds() {}

  static FamilyId of(ConstraintFamily family) {
    Class<?> type = family.getClass();
    Bundle bundle = FrameworkUtil.getBundle(type);
    Map<String, URL> entries = new TreeMap<>();
    if (bundle == null) {
      URL own = type.getResource("/" + type.getName().replace('.', '/') + ".class");
      if (own != null) {
        entries.put(type.getName(), own);
      }
    } else {
      Enumeration<URL> all =
          Objects.requireNonNullElse(
              bundle.findEntries("/", "*", true), Collections.emptyEnumeration());
      Collections.list(all).forEach(entry -> entries.put(entry.getPath(), entry));
      // These hold the time and the tools of a build, which change no plan.
      entries.keySet().removeIf(path -> path.endsWith("/") || path.startsWith("/META-INF/"));
    }
    return new FamilyId(
        family.name(),
        bundle == null ? NO_BUNDLE : bundle.getVersion().toString(),
        digest(entries));
  }

  private static String digest(Map<String, URL> entries) {
    Map<String, byte[]> contents = new TreeMap<>();
    for (URL entry : entries.values()) {
      try (InputStream in = entry.openStream()) {
        contents.put(Integer.toString(contents.size()), in.readAllBytes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new CaseFiles(contents).digest();
  }
}
