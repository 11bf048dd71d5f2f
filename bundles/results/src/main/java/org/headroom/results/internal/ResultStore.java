package org.headroom.results.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.headroom.api.input.BadInputException;
import org.headroom.api.plan.Outcome;
import org.headroom.api.results.Baseline;
import org.headroom.api.results.Publisher;
import org.headroom.api.results.Result;
import org.headroom.api.results.Results;
import org.headroom.api.results.StoredResult;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Renders results, stores them as folders, and hands them to publishers. */
@Component
public final class ResultStore implements Results {
  private final List<Publisher> publishers = new CopyOnWriteArrayList<>();

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addPublisher(Publisher publisher) {
    publishers.add(publisher);
  }

  public void removePublisher(Publisher publisher) {
    publishers.remove(publisher);
  }

  @Override
  public String planJson(Result result) {
    return Json.pretty(PlanDocuments.of(result));
  }

  @Override
  public String traceJson(Result result, int block) {
    List<SystemBlock> found =
        result.outcome() instanceof Outcome.Planned planned
            ? Operation.of(result.study(), planned.plan(), each -> each.number() == block).blocks()
            : List.of();
    if (found.isEmpty()) {
      throw new IllegalArgumentException("The result has no schedule for block " + block);
    }
    return Traces.json(found.get(0));
  }

  @Override
  public String summary(String planJson) {
    return Summary.of(Json.parse(planJson, PlanDocument.class));
  }

  @Override
  public Optional<Baseline> baseline(String run, String planJson) {
    return Json.parse(planJson, PlanDocument.class).asBaseline(run);
  }

  @Override
  public List<String> write(Result result, Path folder) throws IOException {
    FolderWriter.write(result, folder);
    List<String> failures = new ArrayList<>();
    for (Publisher publisher : publishers) {
      try {
        publisher.publish(result, folder);
      } catch (IOException | RuntimeException | LinkageError e) {
        failures.add("The publisher " + publisher.getClass().getName() + " failed: " + e);
      }
    }
    return failures;
  }

  @Override
  public StoredResult read(Path folder) throws BadInputException {
    return new FolderReader(folder).read();
  }
}
