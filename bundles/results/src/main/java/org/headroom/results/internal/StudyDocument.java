package org.headroom.results.internal;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.input.Provenance;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Progress;
import org.headroom.api.results.Baseline;
import org.headroom.api.results.Result;
import org.headroom.storage.FormatException;
import org.headroom.storage.JsonFormat;
import org.headroom.storage.ResultJson;
import org.jspecify.annotations.Nullable;

/**
 * The file {@code study.json}: what {@code audit} and {@code resend} need beside the plan.
 *
 * @param inputs the SHA-256 of each file under {@code inputs/}
 * @param history the run's cost and bound over time
 */
record StudyDocument(
    int schemaVersion,
    String scenarioJson,
    String inputDigest,
    Map<String, String> inputs,
    List<String> notices,
    List<String> warnings,
    @Nullable Baseline base,
    List<Progress> history,
    Study study) {

  static final JsonFormat<StudyDocument> FORMAT = JsonFormat.of("study", StudyDocument.class);

  /**
   * The keys that were added after release 0.1.0, each with the JSON that its absence stands for.
   * Any other absent key is a fault, so a new component of {@link Study} cannot arrive as null.
   */
  private static final Map<String, String> LATER_KEYS =
      Map.of("/study/families", "[]", "/study/scenario/families", "{}");

  static StudyDocument parse(byte[] bytes) throws FormatException {
    ObjectNode document = FORMAT.migrate(ResultJson.tree(bytes));
    LATER_KEYS.forEach(
        (path, absent) -> {
          JsonPointer key = JsonPointer.compile(path);
          if (document.at(key.head()) instanceof ObjectNode parent) {
            parent.putIfAbsent(
                key.last().getMatchingProperty(), ResultJson.parse(absent, JsonNode.class));
          }
        });
    return ResultJson.bind(document, StudyDocument.class, true);
  }

  static StudyDocument of(Result result) {
    Provenance source = result.provenance();
    Map<String, String> inputs = new TreeMap<>();
    source
        .snapshot()
        .names()
        .forEach(name -> inputs.put(name, sha256(source.snapshot().bytes(name).orElseThrow())));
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

  static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
