package org.headroom.api.input;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads scenarios apart from any case, for a client that sends them on. */
@ConsumerType
public interface ScenarioReader {
  /** Reads a scenario file in any encoding that a case's files may have. */
  ScenarioLayer layer(Path file) throws BadInputException;

  /** Merges the layers and then the {@code key=value} settings into one strict JSON object. */
  String merge(List<ScenarioLayer> layers, List<String> settings) throws BadInputException;
}
