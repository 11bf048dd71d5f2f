package org.headroom.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Samples of what a worker holds, and whether that has grown. */
final class SoakMemory {
  static final String HEADINGS = "Live heap, MB  Resident, MB  Threads  Open files";

  /** The heap is counted after a full collection. */
  record Sample(double heapMb, double residentMb, long threads, long openFiles) {
    String row() {
      return String.format(
          Locale.ROOT, "%13.1f %13.0f %8d %11d", heapMb, residentMb, threads, openFiles);
    }
  }

  private final Path folder;
  private final List<Sample> samples = new ArrayList<>();

  SoakMemory(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  /** Leaves the histogram of the heap in the folder. */
  Sample sample(Program worker) throws IOException, InterruptedException {
    long pid = worker.handle().pid();
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    String histogram =
        Program.start(folder, jcmd, pid, "GC.class_histogram").exits(0).out().strip();
    long heapBytes = Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    try (Stream<Path> open = Files.list(Path.of("/proc/" + pid + "/fd"))) {
      samples.add(
          new Sample(
              heapBytes / 1e6,
              worker.figure("VmRSS") / 1e3,
              worker.figure("Threads"),
              open.count()));
    }
    return samples.get(samples.size() - 1);
  }

  /**
   * What is higher in the last quarter of the samples than in the second, beyond its noise. The
   * lowest sample of each counts, since the others also hold the recovery from a fault.
   */
  List<String> growth() {
    List<String> faults = new ArrayList<>();
    compare("The live heap in MB", Sample::heapMb, 1, faults);
    compare("The resident memory in MB", Sample::residentMb, 20, faults);
    compare("The number of threads", Sample::threads, 8, faults);
    compare("The number of open files", Sample::openFiles, 8, faults);
    return faults;
  }

  private void compare(
      String what, ToDoubleFunction<Sample> figure, double noise, List<String> faults) {
    double early = lowest(figure, 1);
    double late = lowest(figure, 3);
    if (late > early + noise) {
      faults.add(String.format(Locale.ROOT, "%s grew from %.1f to %.1f.", what, early, late));
    }
  }

  private double lowest(ToDoubleFunction<Sample> figure, int quarter) {
    int count = samples.size();
    return samples.subList(count * quarter / 4, count * (quarter + 1) / 4).stream()
        .mapToDouble(figure)
        .min()
        .orElseThrow();
  }
}
