package org.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.headroom.api.plan.Progress;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private final StringWriter screen = new StringWriter();
  private int width = 80;

  private Terminal terminal(boolean live) {
    return new Terminal(new PrintWriter(screen), new PrintWriter(screen), live, () -> width);
  }

  private String drawn(int columns, Progress progress) {
    width = columns;
    screen.getBuffer().setLength(0);
    new ProgressLine(terminal(true)).show(progress);
    return screen.toString().substring("\r\033[K".length());
  }

  @Test
  void aNarrowScreenLosesWholeFiguresLeastImportantFirst() {
    Progress progress = new Progress(61, "bound", "pass 2 of 100", 2e9, 1.99e9);
    String figures = "1:01  best 2,000.0 M$  bound 1,990.0 M$  gap 0.500%  bound";
    assertThat(drawn(74, progress)).isEqualTo(figures + ": pass 2 of 100");
    assertThat(drawn(71, progress)).isEqualTo(figures + ": pass 2 ...");
    assertThat(drawn(59, progress)).isEqualTo(figures);
    assertThat(drawn(58, progress)).isEqualTo("1:01  best 2,000.0 M$  gap 0.500%  bound");
    assertThat(drawn(40, progress)).isEqualTo("1:01  gap 0.500%  bound");
    assertThat(drawn(20, progress)).isEqualTo("1:01  gap 0.500%");
    assertThat(drawn(11, progress)).isEqualTo("gap 0.500%");
    assertThat(drawn(5, progress)).isEqualTo("1:01");
    for (int columns = 1; columns < 100; columns++) {
      assertThat(drawn(columns, progress).length()).isLessThan(columns);
    }
  }

  @Test
  void aWideScreenShowsAllOfALongLine() {
    String detail = "word ".repeat(30).strip();
    assertThat(drawn(200, new Progress(0, "bound", detail, null, null)))
        .isEqualTo("0:00  bound: " + detail);
  }

  @Test
  void aWideCharacterTakesTwoColumnsAndIsNeverSplit() {
    width = 8;
    terminal(true).progress("é風力🌬🌬");
    assertThat(screen.toString()).isEqualTo("\r\033[Ké風力🌬");
  }

  @Test
  void redrawsOneLineOnAScreenAndErasesItForTheResult() {
    Terminal terminal = terminal(true);
    new ProgressLine(terminal).show(new Progress(61, "bound", "pass 2", 2e9, 1.99e9));
    terminal.result("done");
    assertThat(screen.toString())
        .isEqualToIgnoringNewLines(
            "\r\033[K1:01  best 2,000.0 M$  bound 1,990.0 M$  gap 0.500%  bound: pass 2\r\033[Kdone");
  }

  @Test
  void showsACostInAUnitThatSuitsIt() {
    ProgressLine line = new ProgressLine(terminal(false));
    line.show(new Progress(1, "small", "", 1250.0, 1000.0));
    line.show(new Progress(2, "large", "", 5e11, 4e11));
    line.show(new Progress(3, "paid", "", null, -2.5e6));
    assertThat(screen.toString().lines())
        .containsExactly(
            "0:01  best 1,250.0 $  bound 1,000.0 $  gap 20.000%  small",
            "0:02  best 500.0 bn$  bound 400.0 bn$  gap 20.000%  large",
            "0:03  bound -2.50 M$  paid");
  }

  @Test
  void logsOnlyNewsElsewhere() {
    ProgressLine line = new ProgressLine(terminal(false));
    for (int second = 0; second < 12; second++) {
      line.show(new Progress(second, "bound", "", null, null));
    }
    assertThat(screen.toString().lines()).containsExactly("0:00  bound", "0:10  bound");
  }

  @Test
  void aNameCannotDriveTheTerminal() {
    terminal(false).result("unit\033[2J");
    assertThat(screen.toString()).doesNotContain("\033").contains("unit", "[2J");
  }
}
