package org.headroom.results.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Auditor;
import org.headroom.api.plan.CostBreakdown;
import org.headroom.api.plan.Schedule;
import org.headroom.api.results.Baseline;
import org.headroom.api.results.Publisher;
import org.headroom.api.results.Result;
import org.headroom.api.results.Results;
import org.headroom.api.results.StoredResult;
import org.headroom.storage.PlanFile;
import org.headroom.storage.ResultJson;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Renders results, stores them as folders, and hands them to publishers. */
@Component
public final class ResultStore implements Results {
  private final List<Publisher> publishers = new CopyOnWriteArrayList<>();

  private volatile @Nullable Auditor auditor;

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addPublisher(Publisher publisher) {
    publishers.add(publisher);
  }

  public void removePublisher(Publisher publisher) {
    publishers.remove(publisher);
  }

  /** A planner of release 0.1.0 states no costs by cluster, so the audit's sums stand for them. */
  @Reference(
      cardinality = ReferenceCardinality.OPTIONAL,
      policy = ReferencePolicy.DYNAMIC,
      policyOption = ReferencePolicyOption.GREEDY)
  public synchronized void setAuditor(Auditor next) {
    auditor = next;
  }

  public synchronized void unsetAuditor(Auditor gone) {
    if (gone.equals(auditor)) {
      auditor = null;
    }
  }

  @Override
  public String planJson(Result result) {
    return ResultJson.pretty(PlanDocuments.of(result, this::breakdown));
  }

  private @Nullable CostBreakdown breakdown(Study study, Schedule schedule) {
    Auditor deployed = auditor;
    return schedule.breakdown() != null || deployed == null
        ? schedule.breakdown()
        : deployed.breakdown(study, schedule).orElse(null);
  }

  @Override
  public String traceJson(Result result, int block) {
    return Traces.json(result, block);
  }

  @Override
  public String summary(String planJson) {
    return Summary.of(PlanFile.parse(planJson).plan());
  }

  @Override
  public Optional<Baseline> baseline(String run, String planJson) {
    return PlanFile.parse(planJson).plan().asBaseline(run);
  }

  @Override
  public List<String> write(Result result, Path folder) throws IOException {
    List<String> warnings = new ArrayList<>(FolderWriter.write(result, this::planJson, folder));
    if (result.study().pathway() == null) {
      publish(publisher -> publisher.publish(result, folder), "", warnings);
      return warnings;
    }
    for (Result period : result.periods()) {
      Path own = FolderWriter.folderOf(period, folder);
      publish(
          publisher -> publisher.publish(period, own), " on period " + own.getFileName(), warnings);
    }
    publish(publisher -> publisher.publishPathway(result, folder), "", warnings);
    return warnings;
  }

  private interface Publication {
    void by(Publisher publisher) throws IOException;
  }

  private void publish(Publication publication, String where, List<String> warnings) {
    for (Publisher publisher : publishers) {
      try {
        publication.by(publisher);
      } catch (IOException | RuntimeException | LinkageError e) {
        warnings.add(
            "The publisher " + publisher.getClass().getName() + " failed" + where + ": " + e);
      }
    }
  }

  @Override
  public StoredResult read(Path folder) throws BadInputException {
    return new FolderReader(folder).read();
  }
}
