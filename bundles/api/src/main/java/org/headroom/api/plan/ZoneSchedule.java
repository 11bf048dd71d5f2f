package org.headroom.api.plan;

import java.util.List;
import org.headroom.api.model.Series;

/**
 * The demand that one zone goes without in one block.
 *
 * @param responseMw in the order of the grid's steps of demand response
 */
public record ZoneSchedule(Series unservedMw, List<Series> responseMw) {

  public ZoneSchedule {
    responseMw = List.copyOf(responseMw);
  }

  /** All its steps of response together. Hours count from 0. */
  public double responseAt(int hour) {
    return responseMw.stream().mapToDouble(step -> step.at(hour)).sum();
  }
}
