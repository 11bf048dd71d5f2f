package org.headroom.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The one reader of {@code plan.json}, of any release up to this one.
 *
 * @param json every key, for those who pass the document on; nobody changes it
 */
public record PlanFile(ObjectNode json, PlanDocument plan) {
  public static final String NAME = "plan.json";
  public static final JsonFormat<PlanDocument> FORMAT = JsonFormat.of("plan", PlanDocument.class);

  /** Reads the plan of a result folder. */
  public static PlanFile read(Path folder) throws IOException {
    return parse(Files.readAllBytes(folder.resolve(NAME)));
  }

  public static PlanFile parse(byte[] bytes) throws FormatException {
    ObjectNode json = FORMAT.migrate(ResultJson.tree(bytes));
    for (String key : List.of("status", "costs_usd", "reasons", "generators", "input_digest")) {
      if (!json.hasNonNull(key)) {
        throw FormatException.damaged(0, key, "The key is missing.");
      }
    }
    return new PlanFile(json, ResultJson.bind(json, PlanDocument.class, false));
  }

  /** Parses the text of a plan that Headroom has just written or sent. */
  public static PlanFile parse(String text) {
    try {
      return parse(text.getBytes(UTF_8));
    } catch (FormatException e) {
      throw new IllegalArgumentException("This is not a " + NAME + ". " + e.getMessage(), e);
    }
  }
}
