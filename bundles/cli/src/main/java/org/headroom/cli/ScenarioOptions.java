package org.headroom.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.input.ScenarioReader;
import picocli.CommandLine.Option;

/** The options {@code --scenario} and {@code --set}, as a picocli mixin. */
public final class ScenarioOptions {
  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description = "A scenario in JSON. Several merge in order, on top of the case's own.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting such as policy.rps=0.4, applied after the scenario files.")
  private List<String> settings = new ArrayList<>();

  /** Reads the scenario files, and reports the faults of all of them. */
  public List<ScenarioLayer> layers(ScenarioReader reader) throws BadInputException {
    List<ScenarioLayer> layers = new ArrayList<>();
    List<Fault> faults = new ArrayList<>();
    for (Path file : files) {
      try {
        layers.add(reader.layer(file));
      } catch (BadInputException e) {
        faults.addAll(e.faults());
      }
    }
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
    return layers;
  }

  public List<String> settings() {
    return List.copyOf(settings);
  }
}
