package org.undula.geodesy.linear;

import java.util.stream.Stream;

/** The code that multiplies matrix blocks. */
public enum Backend {
  OPENBLAS,
  JAVA;

  /** OpenBLAS where it loads, unless the system property {@code undula.blas} is {@code java}. */
  public static Backend best() {
    if ("java".equalsIgnoreCase(System.getProperty("undula.blas"))) {
      return JAVA;
    }
    try {
      NativeBlock.load();
      return OPENBLAS;
    } catch (LinkageError e) {
      return JAVA;
    }
  }

  /** The largest side worth using: OpenBLAS wants big blocks, the Java loop wants them in cache. */
  int largestBlock() {
    return this == OPENBLAS ? 960 : 256;
  }

  /** A typical speed of one core. */
  public double operationsPerSecond() {
    return this == OPENBLAS ? 28e9 : 11e9;
  }

  MatrixBlock newBlock(int side) {
    return this == OPENBLAS ? new NativeBlock(side) : new JavaBlock(side);
  }

  MatrixBlock[] newBlocks(int count, int side) {
    return Stream.generate(() -> newBlock(side)).limit(count).toArray(MatrixBlock[]::new);
  }
}
