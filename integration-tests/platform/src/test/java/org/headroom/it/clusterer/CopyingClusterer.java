package org.headroom.it.clusterer;

import java.util.List;
import org.headroom.api.input.Case;
import org.headroom.api.input.Clusterer;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.osgi.service.component.annotations.Component;

/**
 * A third party's clusterer as release 0.1.0 allowed it. It merges nothing, and copies the scenario
 * with that release's constructor.
 */
@Component(property = "service.ranking:Integer=10")
public final class CopyingClusterer implements Clusterer {
  @Override
  public Study cluster(Case input) {
    Scenario old = input.scenario();
    Scenario copy =
        new Scenario(
            old.operations(),
            new Scenario.Clustering(false, 1),
            old.build(),
            old.policy(),
            old.system(),
            old.commitment(),
            old.maintenance(),
            old.reserves(),
            old.solve());
    return new Study(
        copy,
        input.generators().stream().map(row -> new Cluster(row, List.of(row))).toList(),
        input.years());
  }
}
