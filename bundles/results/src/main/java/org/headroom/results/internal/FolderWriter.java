package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.headroom.api.plan.Outcome;
import org.headroom.api.results.Result;
import org.headroom.storage.PlanFile;
import org.headroom.storage.ResultFolder;
import org.headroom.storage.ResultJson;
import org.headroom.storage.StudyDocument;

/** Writes the files of a result. */
final class FolderWriter {
  static final String PLAN = PlanFile.NAME;
  static final String STUDY = ResultFolder.STUDY;
  static final String INPUTS = ResultFolder.INPUTS;

  private FolderWriter() {}

  /** Returns a warning for each file of the user's that it had to set aside. */
  static List<String> write(Result result, Function<Result, String> planJson, Path target)
      throws IOException {
    return ResultFolder.write(target, stage -> fill(result, planJson, stage));
  }

  /** Where a period's result lies in its pathway's folder. */
  static Path folderOf(Result period, Path pathway) {
    return pathway.resolve(
        ResultFolder.periodName(requireNonNull(period.study().inheritance()).year()));
  }

  private static void fill(Result result, Function<Result, String> planJson, Path stage)
      throws IOException {
    result.provenance().snapshot().writeTo(stage.resolve(INPUTS));
    Files.writeString(stage.resolve(STUDY), ResultJson.compact(StudyDocument.of(result)));
    for (Result period : result.periods()) {
      fill(period, planJson, folderOf(period, stage));
    }
    if (result.outcome() instanceof Outcome.Planned planned && result.study().pathway() == null) {
      new ScheduleWriter(Operation.of(result.study(), planned.plan()), stage).write();
    }
    Files.writeString(stage.resolve(PLAN), planJson.apply(result));
  }
}
