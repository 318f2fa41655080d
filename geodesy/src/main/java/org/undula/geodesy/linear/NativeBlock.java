package org.undula.geodesy.linear;

import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * A block in direct memory, multiplied by OpenBLAS without copying. No other class names that
 * library, which may be absent.
 */
final class NativeBlock implements MatrixBlock {
  static {
    // Blocks are spread over our own threads, which can be cancelled.
    org.bytedeco.javacpp.Loader.load(openblas_nolapack.class);
    openblas_nolapack.blas_set_num_threads(1);
  }

  /** Direct memory is freed only long after its last use, so released buffers are used again. */
  private static final Queue<WeakReference<DoubleBuffer>> RELEASED = new ConcurrentLinkedQueue<>();

  private final int side;
  private final DoubleBuffer data;

  NativeBlock(int side) {
    this.side = side;
    Optional<DoubleBuffer> used = released(side * side);
    data =
        used.orElseGet(
            () ->
                ByteBuffer.allocateDirect(side * side * Double.BYTES)
                    .order(ByteOrder.nativeOrder())
                    .asDoubleBuffer());
    if (used.isPresent()) {
      clear();
    }
  }

  private static Optional<DoubleBuffer> released(int capacity) {
    for (WeakReference<DoubleBuffer> held = RELEASED.poll(); held != null; held = RELEASED.poll()) {
      DoubleBuffer buffer = held.get();
      if (buffer != null && buffer.capacity() == capacity) {
        return Optional.of(buffer);
      }
    }
    return Optional.empty();
  }

  @Override
  public void release() {
    RELEASED.add(new WeakReference<>(data));
  }

  /** Throws a LinkageError where the library is absent or does not fit the machine. */
  static void load() {
    MatrixBlock probe = new NativeBlock(1);
    new NativeBlock(1).addProduct(1, probe, false, probe);
  }

  @Override
  public void setRow(int row, double[] values, int first) {
    data.put(row * side, values, first, side);
  }

  @Override
  public void getRow(int row, double[] values) {
    data.get(row * side, values, 0, side);
  }

  @Override
  public void clear() {
    double[] zeros = new double[side];
    for (int row = 0; row < side; row++) {
      setRow(row, zeros);
    }
  }

  @Override
  public void addProduct(
      double factor, MatrixBlock left, boolean transposeLeft, MatrixBlock right) {
    openblas_nolapack.cblas_dgemm(
        openblas_nolapack.CblasRowMajor,
        transposeLeft ? openblas_nolapack.CblasTrans : openblas_nolapack.CblasNoTrans,
        openblas_nolapack.CblasNoTrans,
        side,
        side,
        side,
        factor,
        ((NativeBlock) left).data,
        side,
        ((NativeBlock) right).data,
        side,
        1,
        data,
        side);
  }

  @Override
  public void setLowerProduct(double factor, MatrixBlock lower, MatrixBlock right) {
    data.put(0, ((NativeBlock) right).data, 0, side * side);
    openblas_nolapack.cblas_dtrmm(
        openblas_nolapack.CblasRowMajor,
        openblas_nolapack.CblasLeft,
        openblas_nolapack.CblasLower,
        openblas_nolapack.CblasNoTrans,
        openblas_nolapack.CblasNonUnit,
        side,
        side,
        factor,
        ((NativeBlock) lower).data,
        side,
        data,
        side);
  }

  /** Multiplies the first columns of rows of this width by a lower triangle, in place. */
  static void timesLower(FloatBuffer lower, FloatBuffer rows, int side, int columns, int width) {
    openblas_nolapack.cblas_strmm(
        openblas_nolapack.CblasRowMajor,
        openblas_nolapack.CblasLeft,
        openblas_nolapack.CblasLower,
        openblas_nolapack.CblasNoTrans,
        openblas_nolapack.CblasNonUnit,
        side,
        columns,
        1,
        lower,
        side,
        rows,
        width);
  }

  /** Adds a square times the first columns of rows of this width to the sum. */
  static void addTimes(
      FloatBuffer square, FloatBuffer rows, FloatBuffer sum, int side, int columns, int width) {
    openblas_nolapack.cblas_sgemm(
        openblas_nolapack.CblasRowMajor,
        openblas_nolapack.CblasNoTrans,
        openblas_nolapack.CblasNoTrans,
        side,
        columns,
        side,
        1,
        square,
        side,
        rows,
        width,
        1,
        sum,
        width);
  }
}
