package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.api.model.Inheritance;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Periods;

/**
 * One period of a study that is planned as one. A study with no pathway is its own only period.
 *
 * @param study in a pathway it inherits nothing, since the model decides what earlier periods leave
 * @param discount its present-value factor, over the largest of all periods'
 * @param year its first year in a pathway that is planned as one, and otherwise 0
 */
record PeriodStudy(Study study, double discount, int year) {

  static List<PeriodStudy> of(Study study) {
    Pathway<Study> pathway = study.pathway();
    if (pathway == null) {
      return List.of(new PeriodStudy(study, 1, 0));
    }
    List<PeriodStudy> periods = new ArrayList<>();
    for (Pathway.Period<Study> period : pathway.periods()) {
      Inheritance nothing = new Inheritance(period.year(), Map.of(), List.of(), List.of());
      periods.add(
          new PeriodStudy(
              period.content().withInheritance(nothing),
              pathway.presentValueFactor(periods.size()) / largestFactor(study),
              period.year()));
    }
    return periods;
  }

  /** The objective is divided by this, so that its costs are of the size of one year's. */
  static double largestFactor(Study study) {
    Pathway<Study> pathway = study.pathway();
    return pathway == null
        ? 1
        : IntStream.range(0, pathway.periods().size())
            .mapToDouble(pathway::presentValueFactor)
            .max()
            .orElseThrow();
  }

  /** What a check says of a study, or of each period of its pathway. */
  static List<String> sentences(Study study, Function<Study, List<String>> check) {
    Pathway<Study> pathway = study.pathway();
    return pathway == null
        ? check.apply(study)
        : Periods.joined(
            pathway, of(study).stream().map(period -> check.apply(period.study())).toList());
  }
}
