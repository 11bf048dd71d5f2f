package org.headroom.planner;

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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Span;
import org.headroom.api.plan.Checkpoint;

/**
 * The content of a checkpoint. A fleet, prices and bases are safe starts for any study. A cut is
 * kept only for a block whose program is the same to the last bit, as its fingerprint shows.
 *
 * @param fleet the fleet's values, by the name and turn of their span
 * @param prices by the limit's name, year and level
 */
record Memory(
    Map<String, double[]> fleet, Map<String, Double> prices, List<Memory.OfBlock> blocks) {
  private static final int VERSION = 2;

  /**
   * What was learnt about one block. Its basis is for the program with the slack rows {@code
   * given}.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record OfBlock(String fingerprint, int[] given, byte[] basis, List<Cut> cuts) {
    void start(Lp lp) {
      lp.give(given);
      lp.startFrom(basis);
    }
  }

  static Memory of(Benders benders, double[] point) {
    Map<String, double[]> fleet = new LinkedHashMap<>();
    keyed(benders.model)
        .forEach(
            (key, span) ->
                fleet.put(
                    key, Arrays.copyOfRange(point, span.first(), span.first() + span.count())));
    Map<String, Double> prices = new LinkedHashMap<>();
    for (int k = 0; k < benders.model.limits().size(); k++) {
      prices.put(key(benders.model.limits().get(k)), benders.prices.centre()[k]);
    }
    Map<Integer, List<Cut>> cuts =
        benders.master.portableCuts().stream().collect(Collectors.groupingBy(Cut::block));
    return new Memory(
        fleet,
        prices,
        benders.blocks.stream()
            .map(
                block ->
                    new OfBlock(
                        block.fingerprint(),
                        block.lp.given(),
                        block.lp.savedBasis(),
                        cuts.getOrDefault(block.index, List.of())))
            .toList());
  }

  private static Map<String, Span> keyed(Model model) {
    Map<String, Span> spans = new LinkedHashMap<>();
    Map<String, Integer> turns = new HashMap<>();
    model
        .fleet()
        .spans()
        .forEach(
            span -> spans.put(span.name() + " " + turns.merge(span.name(), 1, Integer::sum), span));
    return spans;
  }

  private static String key(Limit limit) {
    return limit.budget().name()
        + " "
        + limit.year()
        + (limit.atMost() == 0 ? "" : " " + limit.atMost());
  }

  /**
   * Hands over the bases, and the cuts that still hold. The old fleet is the start only if every
   * block and every limit is as it was: otherwise a sketch lands nearer the new answer than the old
   * one is.
   */
  Optional<Start> restore(Benders benders) {
    Map<String, OfBlock> same = new HashMap<>();
    blocks.forEach(block -> same.put(block.fingerprint(), block));
    for (BlockSolver block : benders.blocks) {
      OfBlock known = same.get(block.fingerprint());
      if (known != null) {
        known.start(block.lp);
        benders.master.add(
            known.cuts().stream()
                .map(
                    cut ->
                        new Cut(
                            block.index, cut.weight(), cut.prices(), cut.constant(), cut.slopes()))
                .toList());
      } else if (blocks.size() == benders.blocks.size()) {
        blocks.get(block.index).start(block.lp);
      }
    }
    if (!benders.blocks.stream().allMatch(block -> same.containsKey(block.fingerprint()))) {
      return Optional.empty();
    }
    Model model = benders.model;
    double[] point = new double[model.fleet().program().columns()];
    for (Map.Entry<String, Span> entry : keyed(model).entrySet()) {
      double[] values = fleet.get(entry.getKey());
      Span span = entry.getValue();
      if (values != null && values.length == span.count()) {
        System.arraycopy(values, 0, point, span.first(), values.length);
      } else if (span.size() > 0) {
        return Optional.empty();
      }
    }
    if (!model.limits().stream().allMatch(limit -> prices.containsKey(key(limit)))) {
      return Optional.empty();
    }
    double[] known =
        model.limits().stream()
            .mapToDouble(limit -> prices.getOrDefault(key(limit), 0.0))
            .toArray();
    return Start.nearest(benders, point).map(nearest -> new Start(nearest, known));
  }

  Checkpoint save() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
      out.writeInt(VERSION);
      out.writeInt(fleet.size());
      for (Map.Entry<String, double[]> entry : fleet.entrySet()) {
        out.writeUTF(entry.getKey());
        write(out, entry.getValue());
      }
      out.writeInt(prices.size());
      for (Map.Entry<String, Double> entry : prices.entrySet()) {
        out.writeUTF(entry.getKey());
        out.writeDouble(entry.getValue());
      }
      out.writeInt(blocks.size());
      for (OfBlock block : blocks) {
        write(out, block);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Checkpoint(bytes.toByteArray());
  }

  private static void write(DataOutputStream out, OfBlock block) throws IOException {
    out.writeUTF(block.fingerprint());
    write(out, Arrays.stream(block.given()).asDoubleStream().toArray());
    out.writeInt(block.basis().length);
    out.write(block.basis());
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

  /** A checkpoint only saves time, so one that is damaged or of a later version is passed over. */
  static Optional<Memory> read(Checkpoint checkpoint) {
    // Reading to the end first makes gzip check its sum, before any cut is trusted.
    try (InputStream zipped = new GZIPInputStream(new ByteArrayInputStream(checkpoint.bytes()))) {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(zipped.readAllBytes()));
      int version = in.readInt();
      if (version < 1 || version > VERSION) {
        return Optional.empty();
      }
      Memory memory = new Memory(new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>());
      for (int left = in.readInt(); left > 0; left--) {
        memory.fleet.put(in.readUTF(), doubles(in));
      }
      for (int left = in.readInt(); left > 0; left--) {
        memory.prices.put(in.readUTF(), in.readDouble());
      }
      for (int left = in.readInt(); left > 0; left--) {
        String fingerprint = in.readUTF();
        // Version 1 held no rows back.
        int[] given =
            Arrays.stream(version == 1 ? new double[0] : doubles(in))
                .mapToInt(row -> (int) row)
                .toArray();
        OfBlock block =
            new OfBlock(fingerprint, given, in.readNBytes(in.readInt()), new ArrayList<>());
        for (int cuts = in.readInt(); cuts > 0; cuts--) {
          block
              .cuts()
              .add(
                  new Cut(
                      memory.blocks.size(),
                      in.readDouble(),
                      doubles(in),
                      in.readDouble(),
                      doubles(in)));
        }
        memory.blocks.add(block);
      }
      return Optional.of(memory);
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  private static double[] doubles(DataInputStream in) throws IOException {
    double[] values = new double[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    return values;
  }
}
