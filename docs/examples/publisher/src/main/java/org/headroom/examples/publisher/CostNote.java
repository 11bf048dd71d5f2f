package org.headroom.examples.publisher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.api.plan.Outcome;
import org.headroom.api.results.Publisher;
import org.headroom.api.results.Result;
import org.osgi.service.component.annotations.Component;

/** Adds a file with the annual cost to every result folder that has a plan. */
@Component
public final class CostNote implements Publisher {
  @Override
  public void publish(Result result, Path folder) throws IOException {
    if (result.outcome() instanceof Outcome.Planned planned) {
      Files.writeString(
          folder.resolve("cost.txt"), Math.round(planned.plan().schedule().totalCostUsd()) + "\n");
    }
  }
}
