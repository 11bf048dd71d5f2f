package org.headroom.notices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** A standard licence, for a library whose jar carries no text of its own. */
enum Licence {
  APACHE_2("Apache-2.0", "/META-INF/licenses/apache_v2/license.txt"),
  BSD_3("BSD-3-Clause", "/META-INF/licenses/bsd_3/license.txt.ftl"),
  EPL_1("EPL-1.0", "/META-INF/licenses/epl_only_v1/license.txt"),
  EPL_2("EPL-2.0", "/META-INF/licenses/epl_only_v2/license.txt"),
  MIT("MIT", "/META-INF/licenses/mit/license.txt.ftl"),
  // These ask for no copy of their text beside a binary.
  BZIP2("bzip2-1.0.6", ""),
  MPL_2("MPL-2.0", ""),
  ZLIB("Zlib", "");

  final String spdx;
  private final String resource;

  Licence(String spdx, String resource) {
    this.spdx = spdx;
    this.resource = resource;
  }

  Optional<String> text(String holder) throws IOException {
    if (resource.isEmpty()) {
      return Optional.empty();
    }
    try (InputStream in = requireNonNull(Licence.class.getResourceAsStream(resource), resource)) {
      return Optional.of(
          new String(in.readAllBytes(), UTF_8)
              .replace("${copyright.years}, ${copyright.holder}", holder)
              .replace("${organizationName}", "copyright holder"));
    }
  }
}
