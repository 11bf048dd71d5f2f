package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.model.Inheritance;
import org.headroom.api.model.Inheritance.Vintage;
import org.headroom.api.model.Study;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.plan.Schedule;

/**
 * One line as the plan has it.
 *
 * @param newMw X, with what it inherited
 * @param inherited what earlier periods built, which is nothing outside a pathway
 */
record PlannedLine(TransmissionLine line, double newMw, Vintage inherited) {
  static List<PlannedLine> of(Study study, Schedule schedule) {
    Inheritance inheritance = study.inheritance();
    List<PlannedLine> lines = new ArrayList<>();
    for (TransmissionLine line : study.grid().lines()) {
      lines.add(
          new PlannedLine(
              line,
              schedule.newLineMw().get(lines.size()),
              inheritance == null
                  ? new Vintage(line.name(), 0, 0, 0, 0)
                  : inheritance.ofLine(line.name())));
    }
    return lines;
  }

  /** Its name in a violation. */
  String subject() {
    return "line " + line.name();
  }
}
