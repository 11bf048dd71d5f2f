package org.headroom.api.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.osgi.annotation.versioning.ConsumerType;

/** Renders, stores and reads back results. */
@ConsumerType
public interface Results {
  /** The text of {@code plan.json}, for a plan or for an infeasible case. */
  String planJson(Result result);

  /**
   * One block's hourly operations as JSON, by column.
   *
   * @param block one of the result's {@link Result#traceNumbers}
   * @throws IllegalArgumentException if there is no plan, or no such block
   */
  String traceJson(Result result, int block);

  /** The closing summary of a {@code plan.json}, in lines that are safe on a terminal. */
  String summary(String planJson);

  /** What a replan of this {@code plan.json} is set against: nothing if it holds no plan. */
  Optional<Baseline> baseline(String run, String planJson);

  /**
   * Writes the result folder, then hands it to every {@link Publisher}. A new folder appears
   * complete or not at all. In one that exists, an earlier result is replaced, {@code plan.json}
   * last, and other files are left alone.
   *
   * @return a sentence for each publisher that failed, and for each file of the user's that was
   *     renamed to make room; the folder is complete even so
   */
  List<String> write(Result result, Path folder) throws IOException;

  /** Reads a folder that {@link #write} wrote, in this version or an earlier one. */
  StoredResult read(Path folder) throws BadInputException;
}
