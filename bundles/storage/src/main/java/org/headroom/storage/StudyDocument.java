package org.headroom.storage;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.input.Provenance;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Progress;
import org.headroom.api.results.Baseline;
import org.headroom.api.results.Result;
import org.jspecify.annotations.Nullable;

/**
 * The file {@code study.json}: what {@code audit} and {@code resend} need beside the plan. A limit
 * that is infinite is stored as the text "Infinity".
 *
 * @param inputs the SHA-256 of each file under {@code inputs/}
 * @param history the run's cost and bound over time
 */
public record StudyDocument(
    int schemaVersion,
    String scenarioJson,
    String inputDigest,
    Map<String, String> inputs,
    List<String> notices,
    List<String> warnings,
    @Nullable Baseline base,
    List<Progress> history,
    Study study) {

  private static final JsonFormat<StudyDocument> FORMAT =
      JsonFormat.of("study", StudyDocument.class).nextVersion(StudyMigration::toVersion2);

  /**
   * Reads the file of any release up to this one. A key that is absent after migration is a fault,
   * so a new component of {@link Study} cannot arrive as null.
   */
  public static StudyDocument parse(byte[] bytes) throws FormatException {
    return ResultJson.bind(FORMAT.migrate(ResultJson.tree(bytes)), StudyDocument.class, true);
  }

  public static StudyDocument of(Result result) {
    Provenance source = result.provenance();
    Map<String, String> inputs = new TreeMap<>();
    source
        .snapshot()
        .names()
        .forEach(name -> inputs.put(name, Sha256.of(source.snapshot().bytes(name).orElseThrow())));
    return new StudyDocument(
        FORMAT.version(),
        source.scenarioJson(),
        source.digest(),
        inputs,
        source.notices(),
        source.warnings(),
        result.base(),
        result.outcome() instanceof Outcome.Planned planned ? planned.plan().history() : List.of(),
        result.study());
  }
}
