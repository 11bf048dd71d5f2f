package org.headroom.example.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.ExampleCase;
import org.headroom.tables.CaseWriter;
import org.osgi.service.component.annotations.Component;

/** The built-in examples: a made-up fleet and a made-up grid, each with weeks of a made-up year. */
@Component
public final class SyntheticCase implements ExampleCase {
  private static final long SEED = 2035;
  private static final int DEMO_WEEKS = 4;
  private static final int GRID_WEEKS = 4;

  @Override
  public CaseFiles files() {
    return files(DEMO_WEEKS);
  }

  @Override
  public CaseFiles files(int weeks) {
    List<Integer> chosen = spread(weeks);
    SyntheticYear year = new SyntheticYear(SEED);
    CaseWriter writer =
        new CaseWriter()
            .timeseries(
                IntStream.range(0, weeks)
                    .mapToObj(i -> year.block(chosen.get(i), i + 1, weight(weeks)))
                    .toList());
    for (String name :
        List.of("generators.csv", "technologies.csv", "fuels.csv", "scenario.json")) {
      writer.file(name, resource(name));
    }
    return writer.files();
  }

  @Override
  public Optional<CaseFiles> gridFiles() {
    return gridFiles(GRID_WEEKS);
  }

  @Override
  public Optional<CaseFiles> gridFiles(int weeks) {
    List<Integer> chosen = spread(weeks);
    SyntheticGridYear year = new SyntheticGridYear(SEED);
    CaseWriter writer =
        new CaseWriter()
            .zones(SyntheticGridYear.ZONES)
            .timeseries(
                IntStream.range(0, weeks)
                    .mapToObj(i -> year.block(chosen.get(i), i + 1, weight(weeks)))
                    .toList(),
                SyntheticGridYear.ZONES);
    for (String name :
        List.of(
            "lines.csv",
            "policies.csv",
            "generators.csv",
            "technologies.csv",
            "fuels.csv",
            "scenario.json",
            "scenarios/pathway.json")) {
      writer.file(name, resource("grid/" + name));
    }
    return Optional.of(writer.files());
  }

  /** So many weeks, spread evenly over the year and counted from 0. */
  private static List<Integer> spread(int weeks) {
    if (weeks < 1 || weeks > SyntheticYear.WEEKS) {
      throw new IllegalArgumentException("A year has 1 to 52 weeks, not " + weeks);
    }
    // Counting from week 3 puts one of an even number of weeks in midsummer.
    int first = Math.min(2, SyntheticYear.WEEKS / weeks - 1);
    return IntStream.range(0, weeks)
        .mapToObj(i -> first + i * SyntheticYear.WEEKS / weeks)
        .toList();
  }

  private static double weight(int weeks) {
    return 8760.0 / (weeks * SyntheticYear.WEEK);
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(SyntheticCase.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
