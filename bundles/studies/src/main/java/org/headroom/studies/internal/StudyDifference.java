package org.headroom.studies.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.headroom.api.model.Year;
import org.headroom.storage.ResultFolder;
import org.headroom.storage.StudyDocument;
import org.headroom.tables.Names;
import org.jspecify.annotations.Nullable;

/**
 * Compares the clusters, hours, grid and periods that a result was planned with to those of a
 * study.
 */
final class StudyDifference {
  /** Merging rounds a mean to 12 digits, and another order of summing may move the last. */
  private static final double RELATIVE_TOLERANCE = 1e-10;

  private StudyDifference() {}

  /** The first difference that can change a plan, as a clause. */
  static Optional<String> between(Path result, Study study) {
    Study stored;
    try {
      byte[] bytes = Files.readAllBytes(result.resolve(ResultFolder.STUDY));
      stored = StudyDocument.parse(bytes).study();
    } catch (IOException e) {
      return Optional.of("its " + ResultFolder.STUDY + " cannot be read");
    }
    return inStudy(stored, study);
  }

  private static Optional<String> inStudy(Study then, Study now) {
    return inClusters(then.clusters(), now.clusters())
        .or(() -> unless(pairwise(then.years(), now.years(), StudyDifference::sameYear), "hours"))
        .or(() -> inGrid(then.grid(), now.grid()))
        .or(() -> inPeriods(then.pathway(), now.pathway()));
  }

  private static Optional<String> unless(boolean same, String what) {
    return same
        ? Optional.empty()
        : Optional.of("it was planned with other " + what + " than the case now gives");
  }

  private static Optional<String> inGrid(Grid then, Grid now) {
    return unless(then.zones().equals(now.zones()), "zones")
        .or(() -> unless(then.lines().equals(now.lines()), "lines"))
        .or(() -> unless(then.policies().equals(now.policies()), "policies"))
        .or(
            () ->
                unless(
                    then.demandResponse().equals(now.demandResponse()),
                    "steps of demand response"));
  }

  private static Optional<String> inPeriods(
      @Nullable Pathway<Study> then, @Nullable Pathway<Study> now) {
    if (then == null || now == null) {
      return unless(then == null && now == null, "periods");
    }
    // The same but for what the periods hold.
    Optional<String> difference =
        unless(then.map(period -> "").equals(now.map(period -> "")), "periods");
    for (int p = 0; difference.isEmpty() && p < now.periods().size(); p++) {
      Pathway.Period<Study> period = now.periods().get(p);
      difference =
          inStudy(then.periods().get(p).content(), period.content())
              .map(clause -> "in " + period.year() + " " + clause);
    }
    return difference;
  }

  private static Optional<String> inClusters(List<Cluster> then, List<Cluster> now) {
    if (!pairwise(then, now, StudyDifference::sameRows)) {
      return Optional.of("it was planned with other generators than the case now gives");
    }
    for (int g = 0; g < now.size(); g++) {
      Generator before = then.get(g).merged();
      Generator after = now.get(g).merged();
      for (Trait trait : Trait.values()) {
        if (!sameTrait(before, after, trait)) {
          return Optional.of(
              "it was planned with another "
                  + trait.column()
                  + " for "
                  + Names.quote(after.name())
                  + " than the case now gives");
        }
      }
    }
    return Optional.empty();
  }

  private static boolean sameRows(Cluster a, Cluster b) {
    return a.merged().withTraits(Traits.NONE).equals(b.merged().withTraits(Traits.NONE))
        && a.merged().isStorage() == b.merged().isStorage()
        && pairwise(a.members(), b.members(), (one, other) -> one.name().equals(other.name()));
  }

  private static boolean sameTrait(Generator a, Generator b, Trait trait) {
    // Every ramp of 1 or more is no limit.
    if (trait == Trait.RAMP_SHARE_PER_HOUR) {
      return close(Math.min(1, a.get(trait)), Math.min(1, b.get(trait)));
    }
    // An absent amount per unit may differ from a 0, as the model derives that of maintenance.
    return close(a.get(trait), b.get(trait))
        && (!trait.isPerUnit() || a.traits().has(trait) == b.traits().has(trait));
  }

  private static boolean sameYear(Year a, Year b) {
    return close(a.probability(), b.probability())
        && pairwise(a.blocks(), b.blocks(), StudyDifference::sameBlock);
  }

  private static boolean sameBlock(Block a, Block b) {
    return a.number() == b.number()
        && close(a.weight(), b.weight())
        && sameSeries(a.demandMw(), b.demandMw())
        && pairwise(a.zoneDemandMw(), b.zoneDemandMw(), StudyDifference::sameSeries)
        && hasSeries(a.profiles(), b.profiles())
        && hasSeries(a.fuelPrices(), b.fuelPrices());
  }

  private static boolean hasSeries(Map<String, Series> stored, Map<String, Series> wanted) {
    return wanted.entrySet().stream()
        .allMatch(
            each -> {
              Series then = stored.get(each.getKey());
              return then != null && sameSeries(then, each.getValue());
            });
  }

  private static boolean sameSeries(Series a, Series b) {
    return a.length() == b.length()
        && IntStream.range(0, a.length()).allMatch(t -> close(a.at(t), b.at(t)));
  }

  private static boolean close(double a, double b) {
    return a == b || Math.abs(a - b) <= RELATIVE_TOLERANCE * Math.min(Math.abs(a), Math.abs(b));
  }

  private static <T> boolean pairwise(List<T> a, List<T> b, BiPredicate<T, T> same) {
    return a.size() == b.size()
        && IntStream.range(0, a.size()).allMatch(i -> same.test(a.get(i), b.get(i)));
  }
}
