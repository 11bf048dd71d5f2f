package org.headroom.example.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.ExampleCase;
import org.headroom.tables.CaseWriter;
import org.osgi.service.component.annotations.Component;

/** The built-in example: a made-up fleet, and weeks of a made-up year. */
@Component
public final class SyntheticCase implements ExampleCase {
  private static final long SEED = 2035;
  private static final int DEMO_WEEKS = 4;

  @Override
  public CaseFiles files() {
    return files(DEMO_WEEKS);
  }

  @Override
  public CaseFiles files(int weeks) {
    if (weeks < 1 || weeks > SyntheticYear.WEEKS) {
      throw new IllegalArgumentException("A year has 1 to 52 weeks, not " + weeks);
    }
    SyntheticYear year = new SyntheticYear(SEED);
    double weight = 8760.0 / (weeks * SyntheticYear.WEEK);
    // Counting from week 3 puts one of an even number of weeks in midsummer.
    int first = Math.min(2, SyntheticYear.WEEKS / weeks - 1);
    CaseWriter writer =
        new CaseWriter()
            .timeseries(
                IntStream.range(0, weeks)
                    .mapToObj(
                        i -> year.block(first + i * SyntheticYear.WEEKS / weeks, i + 1, weight))
                    .toList());
    for (String name :
        List.of("generators.csv", "technologies.csv", "fuels.csv", "scenario.json")) {
      try (InputStream in = requireNonNull(SyntheticCase.class.getResourceAsStream(name))) {
        writer.file(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return writer.files();
  }
}
