package org.headroom.solver.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solution;
import org.headroom.api.solver.SolverException;

/** An engine in a child process, where a crash or an overrun cannot harm the platform's JVM. */
final class ChildEngine implements Engine {
  /** How long an interrupted solver has to hand over its best solution before it is killed. */
  private static final long GRACE_MILLIS = 1500;

  private static final Solution STOPPED =
      Solution.none(Solution.Status.STOPPED, Double.NEGATIVE_INFINITY);

  private interface Message {
    void send(Wire wire) throws IOException;
  }

  private interface Reply<T> {
    T read(Wire wire) throws IOException;
  }

  private final String name;
  private final Child child;
  private final Function<ChildExit, String> explanation;
  private final IdleChild idle;
  private final Consumer<ChildEngine> onClose;
  private final AtomicInteger ids = new AtomicInteger();
  private final AtomicBoolean interrupted = new AtomicBoolean();
  private volatile boolean closed;

  /** The exchanges that are in progress, or have failed. */
  private int unfinished;

  ChildEngine(
      String name,
      Child child,
      Function<ChildExit, String> explanation,
      IdleChild idle,
      Consumer<ChildEngine> onClose) {
    this.idle = idle;
    this.explanation = explanation;
    this.name = name;
    this.child = child;
    this.onClose = onClose;
  }

  @Override
  public Session load(LinearProgram program) {
    return new Remote(program);
  }

  @Override
  public Solution search(LinearProgram program, Search search) {
    Message message =
        wire -> {
          wire.write(Wire.Request.SEARCH);
          wire.write(program);
          wire.write(search);
        };
    return exchange(message, Wire::solution, STOPPED);
  }

  private <T> T exchange(Message message, Reply<T> reply, T ifInterrupted) {
    if (interrupted.get()) {
      return ifInterrupted;
    }
    begin();
    try {
      Wire wire = child.borrow();
      long start = System.nanoTime();
      message.send(wire);
      wire.out.flush();
      T answer = reply.read(wire);
      child.giveBack(wire, System.nanoTime() - start);
      finish();
      return answer;
    } catch (IOException e) {
      if (interrupted.get()) {
        return ifInterrupted;
      }
      String what = closed ? "was withdrawn" : explanation.apply(child.exit());
      throw new SolverException("The solver " + name + " " + what, e);
    }
  }

  /** Once the engine is closed, its process may be another run's. */
  private synchronized void begin() {
    if (closed) {
      throw new SolverException("The solver " + name + " was withdrawn");
    }
    unfinished++;
  }

  private synchronized void finish() {
    unfinished--;
  }

  @Override
  public synchronized void interrupt() {
    if (interrupted.getAndSet(true) || closed) {
      return;
    }
    try {
      child.order(Host.INTERRUPT);
      CompletableFuture.delayedExecutor(GRACE_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(child::close);
    } catch (IOException alreadyGone) {
      child.close();
    }
  }

  /** Ends the process, unless it is at rest and was never interrupted. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    if (unfinished == 0 && !interrupted.get()) {
      idle.offer(child);
    } else {
      child.close();
    }
    onClose.accept(this);
  }

  /** Holds changes back until an answer is needed, so that a re-solve is one round trip. */
  private final class Remote implements Session {
    private final int id = ids.incrementAndGet();
    private final List<Message> pending = new ArrayList<>();
    private boolean loaded;

    Remote(LinearProgram program) {
      later(Wire.Request.LOAD, wire -> wire.write(program));
    }

    private void later(Wire.Request request, Message arguments) {
      pending.add(
          wire -> {
            wire.write(request);
            arguments.send(wire);
          });
    }

    private <T> T ask(Wire.Request request, Reply<T> reply, T ifInterrupted) {
      Message message =
          wire -> {
            wire.write(Wire.Request.SELECT);
            wire.out.writeInt(id);
            for (Message change : pending) {
              change.send(wire);
            }
            wire.write(request);
          };
      T answer = exchange(message, reply, ifInterrupted);
      pending.clear();
      loaded = true;
      return answer;
    }

    @Override
    public void setBounds(int[] columns, double[] lower, double[] upper) {
      int[] which = columns.clone();
      double[] low = lower.clone();
      double[] high = upper.clone();
      later(
          Wire.Request.BOUNDS,
          wire -> {
            wire.write(which);
            wire.write(low);
            wire.write(high);
          });
    }

    @Override
    public void setCosts(int[] columns, double[] costs) {
      int[] which = columns.clone();
      double[] values = costs.clone();
      later(
          Wire.Request.COSTS,
          wire -> {
            wire.write(which);
            wire.write(values);
          });
    }

    @Override
    public void addRows(Rows rows) {
      later(Wire.Request.ROWS, wire -> wire.write(rows));
    }

    @Override
    public void startFrom(byte[] basis) {
      byte[] copy = basis.clone();
      later(Wire.Request.START_FROM, wire -> wire.write(copy));
    }

    @Override
    public Solution solve() {
      return ask(Wire.Request.SOLVE, Wire::solution, STOPPED);
    }

    @Override
    public byte[] basis() {
      return ask(Wire.Request.BASIS, Wire::bytes, new byte[0]);
    }

    @Override
    public void close() {
      pending.clear();
      if (loaded && !closed) {
        ask(Wire.Request.CLOSE, wire -> wire.in.readBoolean(), true);
      }
      loaded = false;
    }
  }
}
