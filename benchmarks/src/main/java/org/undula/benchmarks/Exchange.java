package org.undula.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.undula.geodesy.Position;

/** A folder through which arrays pass to and from the peers, as bare little-endian doubles. */
record Exchange(Path folder) {
  double[] read(String name) {
    try {
      DoubleBuffer buffer =
          ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name)))
              .order(ByteOrder.LITTLE_ENDIAN)
              .asDoubleBuffer();
      double[] values = new double[buffer.remaining()];
      buffer.get(values);
      return values;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** From longitude and latitude in degrees and the height, for each in turn. */
  List<Position> positions(String name) {
    double[] flat = read(name);
    return IntStream.range(0, flat.length / 3)
        .mapToObj(i -> Position.ofDegrees(flat[3 * i], flat[3 * i + 1], flat[3 * i + 2]))
        .toList();
  }

  void write(String name, double[]... parts) {
    double[] values = Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
    ByteBuffer buffer =
        ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    buffer.asDoubleBuffer().put(values);
    try {
      Files.write(folder.resolve(name), buffer.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the work's answer and the least time of some rounds. */
  void measure(int rounds, Supplier<double[][]> work) {
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds; round++) {
      long start = System.nanoTime();
      double[][] answer = work.get();
      least = Math.min(least, (System.nanoTime() - start) / 1e9);
      write("answer", answer);
    }
    write("seconds", new double[] {least});
  }
}
