package org.headroom.api.report;

import java.io.IOException;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Writes {@code report.html} into the folder of a comparison or a sweep, from its entries' results.
 */
@ConsumerType
public interface Reports {
  void write(Comparison comparison, Path folder) throws IOException;

  void write(Sweep sweep, Path folder) throws IOException;
}
