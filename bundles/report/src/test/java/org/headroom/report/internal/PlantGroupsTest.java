package org.headroom.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.GridProperties;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.junit.jupiter.api.Test;

class PlantGroupsTest {
  private static final Study PLAIN = new Synthetic(List.of("gas"), 1, 1).infeasible("").study();

  private static Generator plant(String name, String technology, String fuel, String zone) {
    return new Generator(
            name,
            technology,
            fuel == null ? null : new Fuel(fuel, 1, 0),
            null,
            null,
            1,
            0,
            false,
            false,
            null,
            Traits.NONE.with(Trait.UNIT_MW, 1))
        .withGrid(new GridProperties(zone, List.of(), false, false, null, null, false, null));
  }

  /** The rows of a report on so many clusters. */
  private static List<String> rows(int count, IntFunction<Generator> each) {
    List<Generator> plants = IntStream.range(0, count).mapToObj(each).toList();
    List<Cluster> clusters =
        plants.stream().map(plant -> new Cluster(plant, List.of(plant))).toList();
    PlantGroups groups = PlantGroups.of(new Study(PLAIN.scenario(), clusters, PLAIN.years()));
    return plants.stream().map(groups::row).distinct().toList();
  }

  @Test
  void keepsEachClusterOnlyWhereThereAreFew() {
    assertThat(rows(24, i -> plant("p" + i, "cc", "gas", "z"))).hasSize(24);
    assertThat(rows(200, i -> plant("p" + i, "cc", "gas", null))).containsExactly("cc");
  }

  @Test
  void takesTheFinestGroupingThatIsReadable() {
    assertThat(rows(25, i -> plant("p" + i, i < 9 ? "cc" : "p" + i, "gas", "z")))
        .containsExactly("cc", "Gas");
    assertThat(rows(50, i -> plant("p" + i, "t" + i, i < 9 ? "peat" : "gas", "z")))
        .containsExactly("peat", "Gas");
    assertThat(rows(50, i -> plant("p" + i, "p" + i, "f" + i, "z"))).containsExactly("Other fuels");
  }

  @Test
  void readsAKindFromNamesButNotFromTheZones() {
    assertThat(
            Stream.of(
                    plant("windsor_utilitypv_1", "", null, "Windsor"),
                    plant("a_offshorewind", "", null, "a"),
                    plant("cc", "", "coalville_ng_ccs90", "coalville"),
                    plant("cc", "", "biogas", "a"),
                    plant("windsor_import", "", null, "windsor"))
                .map(plant -> PlantKinds.of(plant, true)))
        .containsExactly("Solar", "Offshore wind", "Gas with capture", "Biomass", "Other plant");
  }
}
