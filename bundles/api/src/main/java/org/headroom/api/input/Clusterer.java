package org.headroom.api.input;

import java.util.List;
import org.headroom.api.model.Study;
import org.osgi.annotation.versioning.ConsumerType;

/** Merges a case's generators into the clusters that the model sees. */
@ConsumerType
public interface Clusterer {
  /**
   * Clusters the case as its scenario asks.
   *
   * @throws BadInputException if rows cannot merge as asked, or the scenario names a cluster that
   *     there is not
   */
  Study cluster(Case input) throws BadInputException;

  /** A sentence for each way in which this clusterer's merging may mislead. */
  default List<String> warnings(Study study) {
    return List.of();
  }
}
