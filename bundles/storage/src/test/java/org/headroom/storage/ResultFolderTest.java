package org.headroom.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.headroom.api.input.CaseFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  private static final String SHA_256_OF_ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  @TempDir Path folder;

  private List<String> write(String status, String... more) throws IOException {
    Map<String, String> files = new HashMap<>();
    files.put("plan.json", "{\"status\": \"" + status + "\"}");
    files.put(
        "study.json",
        "{\"scenario_json\": \"{}\", \"inputs\": {\"in/a.csv\": \"" + SHA_256_OF_ABC + "\"}}");
    files.put("inputs/in/a.csv", "abc");
    for (String name : more) {
      files.put(name, "<meta name=\"generator\" content=\"Headroom\"> " + status);
    }
    return ResultFolder.write(folder, CaseFiles.ofText(files)::writeTo);
  }

  private void user(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  @Test
  void anInfeasibleResultLeavesNothingOfTheLastOne() throws IOException {
    write("optimal", "dispatch.csv", "units.csv", "report.html", "prices.csv", "maps/a.svg");
    assertThat(write("infeasible")).isEmpty();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("plan.json", "study.json", "inputs");
  }

  @Test
  void theUsersFilesAreSetAsideOnceAndNamed() throws IOException {
    for (String name : List.of("system.csv", "system.csv.old", "report.html", "prices.csv", "a")) {
      user(name, "my " + name);
    }
    assertThat(write("optimal", "system.csv", "report.html", "prices.csv"))
        .hasSize(3)
        .anyMatch(warning -> warning.endsWith("is kept as system.csv.old.old."));
    assertThat(write("feasible", "system.csv", "report.html", "prices.csv")).isEmpty();
    assertThat(folder.resolve("system.csv.old.old")).hasContent("my system.csv");
    assertThat(folder.resolve("report.html.old")).hasContent("my report.html");
    assertThat(folder.resolve("prices.csv.old")).hasContent("my prices.csv");
    assertThat(folder.resolve("prices.csv")).content().endsWith("feasible");
    assertThat(folder.resolve("a")).hasContent("my a");
  }

  @Test
  void whatTheUserEditedOrAddedSinceIsKept() throws IOException {
    write("infeasible", "note.txt");
    user("inputs/in/a.csv", "edited");
    user("note.txt", "edited");
    user("dispatch.csv", "added");
    write("optimal", "dispatch.csv");
    assertThat(folder.resolve("inputs.old/in/a.csv")).hasContent("edited");
    assertThat(folder.resolve("note.txt")).hasContent("edited");
    assertThat(folder.resolve("dispatch.csv.old")).hasContent("added");
  }

  @Test
  void aWriteThatFailsLeavesTheEarlierResult() throws IOException {
    write("optimal", "dispatch.csv");
    assertThatIOException()
        .isThrownBy(
            () ->
                ResultFolder.write(
                    folder,
                    stage -> {
                      Files.writeString(stage.resolve("dispatch.csv"), "half");
                      throw new IOException("No space left on device");
                    }));
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("plan.json", "study.json", "inputs", "dispatch.csv");
    assertThat(folder.resolve("dispatch.csv")).content().endsWith("optimal");
  }

  @Test
  void noSequenceOfResultsLosesAUsersFile() throws IOException {
    Random random = new Random(13);
    List<String> names = List.of("report.html", "prices.csv", "maps/a.svg", "inputs/in/a.csv");
    List<String> written = new ArrayList<>();
    for (int round = 0; round < 30; round++) {
      String name = names.get(random.nextInt(names.size()));
      if (!Files.exists(folder.resolve(name))
          || !Files.readString(folder.resolve(name)).startsWith("mine")) {
        written.add("mine " + round);
        user(name, "mine " + round);
      }
      write(
          "optimal",
          names.stream().limit(3).filter(any -> random.nextBoolean()).toArray(String[]::new));
    }
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.map(UserFiles::head)).containsAll(written);
    }
  }
}
