package org.headroom.it;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the manifests of bundles. */
final class Manifests {
  private static final Pattern EXPORT =
      Pattern.compile(
          "(?:^|,)(org\\.headroom[\\w.]*)(?:;[\\w:-]+=(?:\"[^\"]*\"|\\w+))*?;version=\"([^\"]+)\"");

  private Manifests() {}

  static String header(Path jar, String name) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return Objects.requireNonNullElse(file.getManifest().getMainAttributes().getValue(name), "");
    }
  }

  /** Each exported package, with every version that it is exported at. */
  static Map<String, List<String>> exports(Path jar) throws IOException {
    return EXPORT
        .matcher(header(jar, "Export-Package"))
        .results()
        .collect(
            Collectors.groupingBy(
                found -> found.group(1),
                Collectors.mapping(found -> found.group(2), Collectors.toList())));
  }
}
