package org.undula.formats.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.undula.formats.Numbers;

/** The units that a header may name, each with its size in the unit that tables use by default. */
enum Unit {
  MILLIGAL(Kind.GRAVITY, 1, "mgal mgals milligal milligals мгал 10-5m/s2"),
  MICROGAL(Kind.GRAVITY, 1e-3, "μgal ugal microgal microgals мкгал"),
  GAL(Kind.GRAVITY, 1e3, "gal cm/s2 гал"),
  METRE_PER_SECOND_SQUARED(Kind.GRAVITY, 1e5, "m/s2 ms-2 м/с2"),
  MICROMETRE_PER_SECOND_SQUARED(Kind.GRAVITY, 0.1, "μm/s2 um/s2 μms-2 ums-2 gu"),
  NANOMETRE_PER_SECOND_SQUARED(Kind.GRAVITY, 1e-4, "nm/s2 nms-2"),
  METRE(Kind.LENGTH, 1, "m metre metres meter meters м masl"),
  CENTIMETRE(Kind.LENGTH, 0.01, "cm см"),
  MILLIMETRE(Kind.LENGTH, 1e-3, "mm мм"),
  KILOMETRE(Kind.LENGTH, 1e3, "km км"),
  FOOT(Kind.LENGTH, 0.3048, "ft foot feet"),
  DEGREE(
      Kind.ANGLE,
      1,
      "deg degree degrees ° dd decimaldegrees decdeg град градусы градуси °n °e degn dege"
          + " degreesnorth degreeseast"),
  /** Its cells must show their parts: 45.3015 could be decimal or packed. */
  SEXAGESIMAL(Kind.ANGLE, 1, "dms ddmmss"),
  RADIAN(Kind.ANGLE, 180 / Math.PI, "rad radian radians"),
  GON(Kind.ANGLE, 0.9, "gon"),
  ARCMINUTE(Kind.ANGLE, 1 / 60.0, "arcmin min minutes ' ′"),
  ARCSECOND(Kind.ANGLE, 1 / 3600.0, "arcsec arcseconds sec seconds \" ′′ ''");

  enum Kind {
    GRAVITY,
    LENGTH,
    ANGLE
  }

  private final Kind kind;
  private final double size;
  private final String names;

  Unit(Kind kind, double size, String names) {
    this.kind = kind;
    this.size = size;
    this.names = names;
  }

  static Optional<Unit> named(String text) {
    String key =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace('−', '-')
            .replaceAll("[\\s.^*·_]", "");
    return Arrays.stream(values())
        .filter(unit -> Arrays.asList(Numbers.words(unit.names)).contains(key))
        .findFirst();
  }

  /** What turns a value in this unit into the other; NaN if they measure different things. */
  double factorTo(Unit other) {
    return kind == other.kind ? size / other.size : Double.NaN;
  }

  String symbol() {
    return Numbers.words(names)[0];
  }
}
