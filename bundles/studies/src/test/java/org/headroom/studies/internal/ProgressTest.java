package org.headroom.studies.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.plan.PlanMonitor;
import org.junit.jupiter.api.Test;

class ProgressTest extends StudyFixture {
  @Test
  void aCheckpointAndANewPlanAreProgressButAReusedPlanIsNot() throws Exception {
    generators(
        "name,unit_mw,units,max_new_units,capital_usd_per_kw,life_years\ngas,100,0,3,1000,20\n");
    List<Boolean> hadPlan = new CopyOnWriteArrayList<>();
    monitor =
        new PlanMonitor() {
          @Override
          public void advanced() {
            hadPlan.add(Files.exists(out.resolve("rps-0/plan.json")));
          }
        };
    Inquiry sweep = sweep("policy.rps", "0");
    conduct(sweep);
    assertThat(hadPlan).startsWith(false).endsWith(true);
    hadPlan.clear();
    conduct(sweep);
    assertThat(hadPlan).isEmpty();
  }
}
