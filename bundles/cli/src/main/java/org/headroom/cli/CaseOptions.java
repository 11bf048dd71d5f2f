package org.headroom.cli;

import java.nio.file.Path;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.ScenarioReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The argument {@code CASE} with {@code --scenario} and {@code --set}, as a picocli mixin. */
public final class CaseOptions {
  @Parameters(index = "0", paramLabel = "CASE", description = "The case's folder or workbook.")
  private Path path = Path.of("");

  @Mixin private ScenarioOptions scenario = new ScenarioOptions();

  public Path path() {
    return path;
  }

  /** What the user asked for, with the scenario files read. */
  public CaseRequest request(ScenarioReader reader) throws BadInputException {
    return new CaseRequest(
        new CaseSource.OnDisk(path, false), scenario.layers(reader), scenario.settings());
  }
}
