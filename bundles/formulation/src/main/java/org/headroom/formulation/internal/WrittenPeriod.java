package org.headroom.formulation.internal;

import java.util.List;
import org.headroom.api.model.Study;

/**
 * One period of a finished model.
 *
 * @param firstBlock the index of its first block among the model's
 * @param firstYear the same for its first weather year
 */
record WrittenPeriod(
    FleetProgram fleet,
    List<BlockProgram> weeks,
    List<ContributedFamily> contributed,
    int firstBlock,
    int firstYear) {

  Study study() {
    return fleet.study();
  }

  /** Its own part of a list that has an item for each of the model's blocks. */
  <T> List<T> own(List<T> all) {
    return all.subList(firstBlock, firstBlock + weeks.size());
  }
}
