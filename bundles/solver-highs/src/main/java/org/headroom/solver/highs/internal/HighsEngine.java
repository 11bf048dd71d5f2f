package org.headroom.solver.highs.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solution;
import org.headroom.solver.internal.Host;

/** The program of the child process: HiGHS behind the engine interface. */
public final class HighsEngine implements Engine {
  private final HighsLibrary api;
  private final Map<HighsSearch, CompletableFuture<Solution>> searches = new ConcurrentHashMap<>();
  private volatile boolean interrupted;

  private HighsEngine(HighsLibrary api) {
    this.api = api;
  }

  public static void main(String[] arguments) throws IOException {
    Host.serve(() -> new HighsEngine(HighsLibrary.load(Path.of(arguments[0]))));
  }

  @Override
  public Session load(LinearProgram program) {
    return new HighsSession(new Instance(api, program));
  }

  /** Searches on a thread of its own, so that an interrupt need not wait for HiGHS to notice. */
  @Override
  public Solution search(LinearProgram program, Search settings) {
    HighsSearch search = new HighsSearch(api, program, settings, () -> interrupted);
    CompletableFuture<Solution> answer = new CompletableFuture<>();
    searches.put(search, answer);
    new Thread(null, () -> answer.complete(search.run()), "search", 64L << 20).start();
    try {
      return answer.join();
    } finally {
      searches.remove(search);
    }
  }

  @Override
  public void interrupt() {
    interrupted = true;
    searches.forEach(
        (search, answer) -> answer.complete(search.incumbent(Solution.Status.STOPPED)));
  }

  @Override
  public void close() {
    interrupt();
  }
}
