package org.headroom.planner.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.headroom.api.model.Block;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Periods;
import org.headroom.api.plan.Schedule;

/** Finds, in a study or in the periods of its pathway, what a model knows only by an index. */
public final class StudyIndex {

  /**
   * One of the model's blocks or years.
   *
   * @param period counts from 0
   * @param firstYear of its period, or 0 outside a pathway
   * @param position among the blocks, or the weather years, of its period's study
   */
  public record Place(Study study, int period, int firstYear, int position) {

    /** How a sentence about it begins. */
    public String prefix() {
      return firstYear == 0 ? "" : Periods.prefix(firstYear);
    }

    public Block block() {
      return study.blocks().get(position);
    }

    /** Its period's part of a schedule. */
    public Schedule of(Schedule schedule) {
      return firstYear == 0 ? schedule : schedule.periods().get(period);
    }

    /** Such as "week 3". */
    public String blockName() {
      return prefix() + (block().hours() == 168 ? "week " : "block ") + block().number();
    }
  }

  private StudyIndex() {}

  public static List<Place> periods(Study study) {
    return places(study, each -> 1);
  }

  /** In the order of the model's blocks. */
  public static List<Place> blocks(Study study) {
    return places(study, each -> each.blocks().size());
  }

  /** In the order in which limits count the years. */
  public static List<Place> years(Study study) {
    return places(study, each -> each.years().size());
  }

  private static List<Place> places(Study study, Function<Study, Integer> count) {
    Pathway<Study> pathway = study.pathway();
    List<Pathway.Period<Study>> periods =
        pathway == null ? List.of(new Pathway.Period<>(0, 1, study)) : pathway.periods();
    List<Place> places = new ArrayList<>();
    for (int p = 0; p < periods.size(); p++) {
      Study own = periods.get(p).content();
      int size = count.apply(own);
      for (int position = 0; position < size; position++) {
        places.add(new Place(own, p, periods.get(p).year(), position));
      }
    }
    return places;
  }
}
