package org.headroom.api.results;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.headroom.api.input.Provenance;
import org.headroom.api.model.AppliedFamily;
import org.headroom.api.model.Block;
import org.headroom.api.model.Features;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Periods;
import org.jspecify.annotations.Nullable;

/**
 * A run that ended with a plan, or with the proof that there is none.
 *
 * @param outcome never {@link Outcome.Stopped}, which leaves no result
 * @param base the run that this one replans, if any
 */
public record Result(Provenance provenance, Study study, Outcome outcome, @Nullable Baseline base) {
  public Result {
    if (outcome instanceof Outcome.Stopped) {
      throw new IllegalArgumentException("A run that stopped with no plan has no result");
    }
    if (outcome instanceof Outcome.Planned planned) {
      Features.requireKept(
          "planner or formulation", study.features(), planned.plan().schedule().features());
    } else if (outcome instanceof Outcome.Infeasible infeasible) {
      Features.requireKept("planner or formulation", study.features(), infeasible.features());
    }
  }

  /** A planned pathway's periods, each as an ordinary result. It is empty for any other result. */
  public List<Result> periods() {
    Pathway<Study> pathway = study.pathway();
    if (pathway == null || !(outcome instanceof Outcome.Planned planned)) {
      return List.of();
    }
    List<Study> studies = Periods.studies(pathway, planned.plan().schedule().periods());
    return IntStream.range(0, studies.size())
        .mapToObj(
            p ->
                new Result(
                    provenanceOf(pathway, p),
                    studies.get(p),
                    new Outcome.Planned(planned.plan().period(pathway, p)),
                    null))
        .toList();
  }

  /**
   * The numbers that {@link Results#traceJson} takes, in order: those of the study's blocks, or for
   * a pathway 1, 2, … straight through its periods' blocks. There are none without a plan.
   */
  public List<Integer> traceNumbers() {
    if (!(outcome instanceof Outcome.Planned)) {
      return List.of();
    }
    Pathway<Study> pathway = study.pathway();
    if (pathway == null) {
      return study.blocks().stream().map(Block::number).toList();
    }
    int blocks = pathway.contents().stream().mapToInt(period -> period.blocks().size()).sum();
    return IntStream.rangeClosed(1, blocks).boxed().toList();
  }

  private Provenance provenanceOf(Pathway<Study> pathway, int period) {
    return new Provenance(
        provenance.scenarioJson(),
        provenance.digest(),
        provenance.snapshot(),
        Periods.about(pathway, period, provenance.notices()),
        Periods.about(pathway, period, provenance.warnings()));
  }

  /** The constraint families from other bundles that the answer was found with. */
  public List<AppliedFamily> families() {
    if (study.pathway() != null && outcome instanceof Outcome.Planned) {
      return periods().get(0).families();
    }
    return outcome instanceof Outcome.Planned planned
        ? planned.plan().schedule().contributions().stream().map(Contribution::family).toList()
        : Objects.requireNonNullElse(study.families(), List.of());
  }

  /** The digest of all that decides the answer: the case, and those families. */
  public String inputDigest() {
    return provenance.digestWith(families().stream().map(AppliedFamily::id).toList());
  }
}
