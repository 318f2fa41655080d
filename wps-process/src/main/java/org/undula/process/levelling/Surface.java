package org.undula.process.levelling;

import java.util.Optional;
import java.util.stream.Stream;
import org.undula.geodesy.Text;

/** The reference surface of a height system. */
public enum Surface {
  QUASIGEOID,
  GEOID;

  /** The surface that a table's column names speak of, if they do. */
  static Optional<Surface> named(String columns) {
    String key = Text.key(columns);
    return Stream.of("orthometric", "horth").anyMatch(key::contains)
        ? Optional.of(GEOID)
        : Stream.of("normalheight", "heightnormal", "hnorm", "heightanomaly", "zeta", "ζ")
                .anyMatch(key::contains)
            ? Optional.of(QUASIGEOID)
            : Optional.empty();
  }
}
