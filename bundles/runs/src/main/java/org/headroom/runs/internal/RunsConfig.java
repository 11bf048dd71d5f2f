package org.headroom.runs.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The settings of the run queue. */
@ObjectClassDefinition(name = "Headroom runs", pid = RunsComponent.PID)
public @interface RunsConfig {
  @AttributeDefinition(
      description =
          "The folder of the cases that requests may name. Any but the default must exist.")
  String cases() default "cases";

  @AttributeDefinition(
      description = "The folder for runs and results. One process uses it at a time.")
  String data() default "data";

  @AttributeDefinition(description = "How many runs are solved at once.", min = "1")
  int slots() default 1;

  @AttributeDefinition(description = "How many runs may wait.", min = "1")
  int queue_limit() default 1000;

  @AttributeDefinition(description = "The most rows of generators in a case.", min = "1")
  int generators_limit() default 50_000;

  @AttributeDefinition(description = "The most hours in a case, all years together.", min = "1")
  int hours_limit() default 500_000;

  @AttributeDefinition(description = "The deepest nesting of a scenario.", min = "1", max = "60")
  int nesting_limit() default 16;

  @AttributeDefinition(description = "The largest file of a case, in MiB.", min = "1", max = "1024")
  int file_limit_mb() default 128;

  @AttributeDefinition(
      description = "Prune runs that ended more days ago than this; 0 keeps them.",
      min = "0")
  int keep_days() default 0;

  @AttributeDefinition(description = "Prune all but this many ended runs; 0 keeps them.", min = "0")
  int keep_runs() default 0;

  @AttributeDefinition(
      description = "How long a case must be left alone before its followers replan.",
      min = "0")
  int follow_quiet_seconds() default 2;
}
