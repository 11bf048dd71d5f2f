package org.headroom.solver.internal;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;

/** The binary form of programs and solutions between a planner's JVM and a solver's. */
final class Wire implements Closeable {
  /** What the planner's side asks for. Those from SOLVE on are answered. */
  enum Request {
    LOAD,
    SELECT,
    BOUNDS,
    COSTS,
    ROWS,
    START_FROM,
    SOLVE,
    BASIS,
    CLOSE,
    SEARCH,
    CLOSE_ALL
  }

  private static final int BUFFER = 1 << 16;

  final DataInputStream in;
  final DataOutputStream out;
  private final Socket socket;
  private long bytesWritten;

  Wire(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), BUFFER));
    out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream(), BUFFER));
  }

  void write(Request request) throws IOException {
    out.writeUTF(request.name());
  }

  void write(byte[] values) throws IOException {
    out.writeInt(values.length);
    out.write(values);
    bytesWritten += values.length;
  }

  /** The size of all the arrays that have been sent. */
  long bytesWritten() {
    return bytesWritten;
  }

  /** Makes a read fail after so long. 0 is for no limit. */
  void limitWait(int millis) throws IOException {
    socket.setSoTimeout(millis);
  }

  void write(double[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
    bytes.asDoubleBuffer().put(values);
    write(bytes.array());
  }

  void write(int[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Integer.BYTES);
    bytes.asIntBuffer().put(values);
    write(bytes.array());
  }

  void write(Rows rows) throws IOException {
    write(rows.lower());
    write(rows.upper());
    write(rows.start());
    write(rows.column());
    write(rows.value());
  }

  void write(LinearProgram program) throws IOException {
    write(program.cost());
    write(program.lower());
    write(program.upper());
    write(program.rows());
  }

  void write(Search search) throws IOException {
    write(search.whole());
    out.writeDouble(search.relativeGap());
    out.writeDouble(search.absoluteGap());
    out.writeInt(search.nodeLimit());
    write(search.start());
    out.writeBoolean(search.lean());
  }

  void write(Solution solution) throws IOException {
    out.writeUTF(solution.status().name());
    out.writeDouble(solution.objective());
    out.writeDouble(solution.bound());
    write(solution.values());
    write(solution.reducedCosts());
    write(solution.duals());
    out.writeLong(solution.iterations());
  }

  Request request() throws IOException {
    return Request.valueOf(in.readUTF());
  }

  byte[] bytes() throws IOException {
    byte[] values = new byte[in.readInt()];
    in.readFully(values);
    return values;
  }

  double[] doubles() throws IOException {
    byte[] bytes = bytes();
    double[] values = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
    return values;
  }

  int[] ints() throws IOException {
    byte[] bytes = bytes();
    int[] values = new int[bytes.length / Integer.BYTES];
    ByteBuffer.wrap(bytes).asIntBuffer().get(values);
    return values;
  }

  Rows rows() throws IOException {
    return new Rows(doubles(), doubles(), ints(), ints(), doubles());
  }

  LinearProgram program() throws IOException {
    return new LinearProgram(doubles(), doubles(), doubles(), rows());
  }

  Search search() throws IOException {
    return new Search(
        ints(), in.readDouble(), in.readDouble(), in.readInt(), doubles(), in.readBoolean());
  }

  Solution solution() throws IOException {
    return new Solution(
        Solution.Status.valueOf(in.readUTF()),
        in.readDouble(),
        in.readDouble(),
        doubles(),
        doubles(),
        doubles(),
        in.readLong());
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
