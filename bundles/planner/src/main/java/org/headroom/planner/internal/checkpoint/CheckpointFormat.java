package org.headroom.planner.internal.checkpoint;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.headroom.api.plan.Checkpoint;
import org.headroom.planner.internal.subproblem.Cut;
import org.headroom.planner.internal.subproblem.WarmStart;

/** A checkpoint's bytes, in every version that has been written. */
public final class CheckpointFormat {
  private static final int VERSION = 4;

  /**
   * Before version 4, the coarse model's fleet and prices stood among the others, with this prefix.
   */
  private static final String COARSE_PREFIX = "sketch: ";

  private CheckpointFormat() {}

  public static Checkpoint write(CheckpointData saved) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
      out.writeInt(VERSION);
      write(out, saved.point());
      write(out, saved.coarse());
      write(out, saved.levels());
      out.writeInt(saved.blocks().size());
      for (CheckpointData.OfBlock block : saved.blocks()) {
        write(out, block);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Checkpoint(bytes.toByteArray());
  }

  private static void write(DataOutputStream out, NamedPoint point) throws IOException {
    out.writeInt(point.fleet().size());
    for (Map.Entry<String, double[]> entry : point.fleet().entrySet()) {
      out.writeUTF(entry.getKey());
      write(out, entry.getValue());
    }
    write(out, point.prices());
  }

  private static void write(DataOutputStream out, Map<String, Double> numbers) throws IOException {
    out.writeInt(numbers.size());
    for (Map.Entry<String, Double> entry : numbers.entrySet()) {
      out.writeUTF(entry.getKey());
      out.writeDouble(entry.getValue());
    }
  }

  private static void write(DataOutputStream out, CheckpointData.OfBlock block) throws IOException {
    out.writeUTF(block.fingerprint());
    write(out, Arrays.stream(block.warmStart().activeLazyRows()).asDoubleStream().toArray());
    out.writeInt(block.warmStart().basis().length);
    out.write(block.warmStart().basis());
    write(out, block.warmStart().links());
    write(out, block.warmStart().prices());
    out.writeInt(block.cuts().size());
    for (Cut cut : block.cuts()) {
      out.writeDouble(cut.weight());
      write(out, cut.prices());
      out.writeDouble(cut.constant());
      write(out, cut.slopes());
    }
  }

  private static void write(DataOutputStream out, double[] values) throws IOException {
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  /** A checkpoint only saves time, so one that is damaged or of a later version is ignored. */
  public static Optional<CheckpointData> read(Checkpoint checkpoint) {
    // Reading to the end first makes gzip check its sum, before any cut is trusted.
    try (InputStream zipped = new GZIPInputStream(new ByteArrayInputStream(checkpoint.bytes()))) {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(zipped.readAllBytes()));
      int version = in.readInt();
      if (version < 1 || version > VERSION) {
        return Optional.empty();
      }
      NamedPoint point = point(in);
      CheckpointData saved =
          version < 4
              ? split(point)
              : new CheckpointData(point, point(in), numbers(in), new ArrayList<>());
      for (int b = 0, count = in.readInt(); b < count; b++) {
        CheckpointData.OfBlock block =
            new CheckpointData.OfBlock(in.readUTF(), warmStart(in, version), new ArrayList<>());
        for (int cuts = in.readInt(); cuts > 0; cuts--) {
          block.cuts().add(new Cut(b, in.readDouble(), doubles(in), in.readDouble(), doubles(in)));
        }
        saved.blocks().add(block);
      }
      return Optional.of(saved);
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  /** Takes an earlier version's point apart. The name of a price ended in any level but 0. */
  private static CheckpointData split(NamedPoint both) {
    NamedPoint point = new NamedPoint(new LinkedHashMap<>(), new LinkedHashMap<>());
    NamedPoint coarse = new NamedPoint(new LinkedHashMap<>(), new LinkedHashMap<>());
    Map<String, Double> levels = new LinkedHashMap<>();
    both.fleet()
        .forEach(
            (key, values) -> {
              if (key.startsWith(COARSE_PREFIX)) {
                coarse.fleet().put(key.substring(COARSE_PREFIX.length()), values);
              } else {
                point.fleet().put(key, values);
              }
            });
    both.prices()
        .forEach(
            (key, price) -> {
              if (key.startsWith(COARSE_PREFIX)) {
                coarse.prices().put(key.substring(COARSE_PREFIX.length()), price);
              } else {
                String name = key.replaceFirst(" -?\\d+\\.\\d+(E-?\\d+)?$", "");
                point.prices().put(name, price);
                levels.put(
                    name, name.equals(key) ? 0 : Double.parseDouble(key.substring(name.length())));
              }
            });
    return new CheckpointData(point, coarse, levels, new ArrayList<>());
  }

  private static NamedPoint point(DataInputStream in) throws IOException {
    Map<String, double[]> fleet = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      fleet.put(in.readUTF(), doubles(in));
    }
    return new NamedPoint(fleet, numbers(in));
  }

  private static Map<String, Double> numbers(DataInputStream in) throws IOException {
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      numbers.put(in.readUTF(), in.readDouble());
    }
    return numbers;
  }

  /**
   * Earlier versions' bases are for programs with other rows, and are passed over. Version 1 had no
   * lazy rows, and before version 3 a basis came without its links and prices.
   */
  private static WarmStart warmStart(DataInputStream in, int version) throws IOException {
    double[] lazyRows = version < 2 ? new double[0] : doubles(in);
    byte[] basis = in.readNBytes(in.readInt());
    double[] links = version < 3 ? new double[0] : doubles(in);
    double[] prices = version < 3 ? new double[0] : doubles(in);
    return version < 4
        ? WarmStart.NONE
        : new WarmStart(
            Arrays.stream(lazyRows).mapToInt(row -> (int) row).toArray(), basis, links, prices);
  }

  private static double[] doubles(DataInputStream in) throws IOException {
    double[] values = new double[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    return values;
  }
}
