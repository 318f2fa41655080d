package org.undula.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.undula.geodesy.Text;

/** What a column of a point table can mean, with the names it goes by. */
public enum Column {
  ID("name", "station", "point"),
  LON("longitude", "long", "lng"),
  LAT("latitude"),
  /** Above sea level. */
  HEIGHT("elevation", "orthometricheight", "normalheight"),
  ELLIPSOIDAL_HEIGHT("heightellipsoidal", "hell"),
  ANOMALY("gravityanomaly", "freeairanomaly", "dg", "faa"),
  DISTURBANCE("gravitydisturbance"),
  GRAVITY("observedgravity", "g"),
  SEPARATION("heightanomaly", "zeta"),
  XI,
  ETA,
  SIGMA,
  DATASET,
  /** What is left of the row's value once a global model is removed. */
  RESIDUAL,
  /** The last degree of that model. */
  MAX_DEGREE,
  /** Known, and of no use to a computation. */
  SKIP("removed");

  @SuppressWarnings("ImmutableEnumChecker") // Never handed out.
  private final String[] synonyms;

  Column(String... synonyms) {
    this.synonyms = synonyms;
  }

  public static Optional<Column> named(String name) {
    if (name.equals("h") || name.equals("H")) {
      return Optional.of(name.equals("h") ? ELLIPSOIDAL_HEIGHT : HEIGHT);
    }
    String key = Text.key(name);
    return Arrays.stream(values())
        .filter(
            column -> Text.key(column.name()).equals(key) || List.of(column.synonyms).contains(key))
        .findFirst();
  }
}
