package org.headroom.api.plan;

import java.util.List;
import org.headroom.api.model.Study;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The audit's check of one constraint family. Register one as a service, usually from the family's
 * own class. It should work from the schedule alone, by plain arithmetic.
 */
@ConsumerType
public interface AuditRule {
  /** The name of the family that it checks. */
  String name();

  /**
   * Checks the family's constraints, and what it charges.
   *
   * @return what the schedule breaks; the planner discards a plan that breaks anything
   */
  List<Violation> check(Study study, Schedule schedule, Contribution own);
}
