package org.headroom.runs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.junit.jupiter.api.Test;

/**
 * What a run keeps and what it clears away when it fails or crashes, and what kind of run it is.
 */
class LateFailureTest extends RunsFixture {
  private static final RunRequest.Source GRID = new RunRequest.Named("grid");
  private static final Inquiry COMPARISON =
      new Inquiry(List.of(), new Inquiry.Contrast("{}", "{}"));

  private static Path file(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, "{}");
  }

  @Test
  void aStudyThatCannotWriteItsSummaryKeepsItsPlans() throws Exception {
    stages.inquiries =
        (task, monitor) -> {
          file(task.folder().resolve("rps-0/plan.json"));
          file(task.folder().resolve(".writing-1/dispatch.csv"));
          throw new IOException("No space left on device");
        };
    runs.submit(new RunRequest("s", GRID, "{}", false, COMPARISON));
    RunStatus status = ended("s");
    assertThat(status.state()).isEqualTo(RunStatus.State.FAILED);
    assertThat(status.end().errors().get(0).describe()).contains("No space", "runs/s/result");
    assertThat(runs.resultFolder("s")).isEmpty();
    Path kept = runs.archiveFolder("s").orElseThrow();
    assertThat(kept.toFile().list()).containsExactly("rps-0");
    assertThat(kept.resolve("rps-0/plan.json")).exists();
  }

  @Test
  void aPlanWhoseTracesCannotBeWrittenKeepsItsResult() throws Exception {

    // A publisher runs between the result and the traces.
    stages.publisher = result -> Files.createDirectory(result.resolveSibling("traces.zip"));
    runs.submit(new RunRequest("a", GRID, "{}", false));
    assertThat(ended("a").state()).isEqualTo(RunStatus.State.FAILED);
    assertThat(runs.archiveFolder("a").orElseThrow().resolve("plan.json")).exists();
  }

  @Test
  void aStartRemovesWhatACrashLeftHalfWritten() throws Exception {
    runs.submit(new RunRequest("a", GRID, "{}", false));
    ended("a");
    close();
    Path run = folder.resolve("data/runs/a");
    List<Path> halves =
        List.of(
            file(run.resolve(".writing-1/system.csv")),
            file(run.resolve("result/.writing-2/system.csv")),
            file(run.resolve("result/rps-0/.writing-3/system.csv")));
    Path input = file(run.resolve("result/inputs/.writing-up/fuels.csv"));
    open();
    assertThat(halves).noneMatch(half -> Files.exists(half.getParent()));
    assertThat(input).exists();
    assertThat(run.resolve("result/plan.json")).exists();
  }

  @Test
  void theRequestSaysWhatARunIsWhateverFilesOthersAdd() throws Exception {
    stages.publisher = result -> file(result.resolve("summary.json"));
    stages.inquiries =
        (task, monitor) -> {
          file(task.folder().resolve("plan.json"));
          return new Inquiries.Conclusion(RunStatus.Verdict.OPTIMAL, List.of(), List.of(), "");
        };
    runs.submit(new RunRequest("plan", GRID, "{}", false));
    runs.submit(new RunRequest("study", GRID, "{}", false, COMPARISON));
    runs.submit(new RunRequest("replan", new RunRequest.Base("study"), "{}", false));
    assertThat(ended("replan").end().warnings())
        .containsExactly("The base study has no plan to compare with.");
    assertThat(runs.isInquiry("plan")).isFalse();
    assertThat(runs.isInquiry("study")).isTrue();
  }
}
