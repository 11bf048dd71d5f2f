package org.headroom.studies.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.inquiry.Inquiry;
import org.junit.jupiter.api.Test;

class AbsentSolverTest extends StudyFixture {
  @Test
  void aSolverThatAnyPlanLacksIsFoundBeforeTheFirstPlan() throws IOException {
    generators("name,unit_mw,units\ngas,100,1\n");
    String rare = "{\"solve\": {\"solver\": \"rare\"}}";
    for (Inquiry inquiry :
        List.of(
            sweep("solve.solver", "highs", "rare"),
            new Inquiry(List.of(), new Inquiry.Contrast(rare, "{}")),
            new Inquiry(List.of(), new Inquiry.Contrast("{}", rare)))) {
      assertThatThrownBy(() -> conduct(inquiry))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("There is no solver \"rare\". The solvers are: highs.");
    }
    assertThat(out).isEmptyDirectory();
  }
}
