package org.undula.formats.model;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undula.formats.Numbers;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.harmonics.Coefficients;
import org.undula.geodesy.harmonics.GravityModel;

/** Adds up the rows of an ICGEM file into the coefficients of one epoch. */
final class IcgemRows {
  private static final double DAYS_PER_YEAR = 365.25;
  private static final Pattern DATE =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:\\.(\\d{0,4})0*)?");

  /** In orders, and as a share of the last degree. */
  private static final int LEAST_CONVERSION_GAP = 5;

  private static final double GREATEST_CONVERSION_GAP = 0.2;

  private final IcgemHeader header;
  private final OptionalDouble epoch;
  private final double[][] cosine;
  private final double[][] sine;
  private final double[] errorVariances;
  private final BitSet given = new BitSet();
  private final BitSet outsideEpoch = new BitSet();

  /** In format 1.0, each coefficient's t0, in years. */
  private final Map<Integer, Double> origins = new HashMap<>();

  private boolean timeVariable;
  private int lastDegree;
  private int highestOrder;

  /** Whether the rows have come degree by degree, rather than order by order. */
  private boolean byDegree = true;

  IcgemRows(IcgemHeader header, Optional<LocalDate> epoch) {
    this.header = header;
    this.epoch = epoch.stream().mapToDouble(date -> date.toEpochDay() / DAYS_PER_YEAR).findFirst();
    cosine = Coefficients.triangle(header.maxDegree());
    sine = Coefficients.triangle(header.maxDegree());
    errorVariances = new double[header.maxDegree() + 1];
    cosine[0][0] = 1;
  }

  void add(String[] words) {
    String key = words[0].toLowerCase(Locale.ROOT);
    int extra = extraColumns(key);
    int sigmas = words.length - 5 - extra;
    if (sigmas < header.sigmaColumns() || (extra > 0 && sigmas % 2 == 1)) {
      throw UndulaException.of(
          "a %s row needs %d columns, and this has %d. Download the model again.",
          key, 5 + extra + header.sigmaColumns(), words.length);
    }
    int n = index(words[1], header.maxDegree(), "degree");
    int m = index(words[2], n, "order");
    int slot = slot(n, m);
    double factor =
        key.equals("gfc")
            ? 1
            : timeFactor(key, slot, Arrays.copyOfRange(words, words.length - extra, words.length));
    if (Double.isNaN(factor)) {
      outsideEpoch.set(slot);
      return;
    }
    factor *= header.normalised() ? 1 : normaliser(n, m);
    if (key.startsWith("gfc")) {
      if (given.get(slot)) {
        throw UndulaException.of(
            "degree %d, order %d is given twice. Remove one of the rows.", n, m);
      }
      given.set(slot);
      byDegree &= n >= lastDegree;
      lastDegree = n;
      highestOrder = Math.max(highestOrder, m);
      cosine[0][0] -= slot == 0 ? 1 : 0;
      for (int s = 0; s < Math.min(2, header.sigmaColumns()); s++) {
        errorVariances[n] += Math.pow(term(key, n, factor, words[5 + s], "sigma"), 2);
      }
    }
    cosine[m][n - m] += term(key, n, factor, words[3], "C");
    sine[m][n - m] += term(key, n, factor, words[4], "S");
  }

  /** A file that is cut short within its last number has lost that number's exponent. */
  private static double term(String key, int degree, double factor, String word, String name) {
    double term = factor * Numbers.require(word, name);
    if (degree > 0 && Math.abs(term) > EgmReader.LARGEST_POTENTIAL && key.equals("gfc")) {
      throw UndulaException.of(
          "%s is %s, far too large for the Earth. The file is damaged or cut short: download it"
              + " again.",
          name, word);
    }
    return term;
  }

  private int extraColumns(String key) {
    int interval = header.withIntervals() ? 2 : 0;
    return switch (key) {
      case "gfc" -> 0;
      case "gfct" -> Math.max(1, interval);
      case "trnd", "dot" -> interval;
      case "acos", "asin" -> interval + 1;
      default ->
          throw UndulaException.of(
              "%s is not a row of an ICGEM file (gfc, gfct, trnd, acos, asin). Remove the line.",
              Text.quote(key));
    };
  }

  /** What multiplies the row at the epoch; NaN if its interval does not hold the epoch. */
  private double timeFactor(String key, int slot, String[] extra) {
    timeVariable = true;
    double elapsed;
    if (header.withIntervals()) {
      double time =
          epoch.orElseThrow(
              () ->
                  UndulaException.of(
                      "this model varies with time. Give the input 'epoch', such as 2010-01-01."));
      elapsed = time - years(extra[0]);
      if (elapsed < 0 || time >= years(extra[1])) {
        return Double.NaN;
      }
    } else {
      if (key.equals("gfct")) {
        origins.put(slot, years(extra[0]));
      }
      Double origin = origins.get(slot);
      if (origin == null) {
        throw UndulaException.of(
            "this %s row has no gfct row before it to give its epoch. Download the model again.",
            key);
      }
      if (epoch.isEmpty()) {
        return key.equals("gfct") ? 1 : 0;
      }
      elapsed = epoch.getAsDouble() - origin;
    }
    return switch (key) {
      case "gfct" -> 1;
      case "acos" -> Math.cos(phase(elapsed, extra));
      case "asin" -> Math.sin(phase(elapsed, extra));
      default -> elapsed;
    };
  }

  private static double phase(double elapsed, String[] extra) {
    double period = Numbers.require(extra[extra.length - 1], "period");
    if (period <= 0) {
      throw UndulaException.of("the period must be above zero. Download the model again.");
    }
    return 2 * Math.PI * elapsed / period;
  }

  /** The digits after the point are hours and minutes; minute 60 occurs in published files. */
  private static double years(String text) {
    Matcher date = DATE.matcher(text);
    String problem = Text.quote(text) + " is not a date. Write yyyymmdd or yyyymmdd.hhmm.";
    if (!date.matches()) {
      throw new UndulaException(problem);
    }
    int time = Integer.parseInt((Objects.toString(date.group(4), "") + "0000").substring(0, 4));
    int minutes = time / 100 * 60 + time % 100;
    try {
      LocalDate day =
          LocalDate.of(
              Integer.parseInt(date.group(1)),
              Integer.parseInt(date.group(2)),
              Integer.parseInt(date.group(3)));
      return (day.toEpochDay() + minutes / 1440.0) / DAYS_PER_YEAR;
    } catch (DateTimeException e) {
      throw new UndulaException(problem, e);
    }
  }

  static LocalDate dayAfter(String text) {
    return LocalDate.ofEpochDay(Math.round(years(text) * DAYS_PER_YEAR) + 1);
  }

  private static int index(String text, int most, String what) {
    double value = Numbers.parse(text);
    if (!(value >= 0 && value <= most && value == Math.rint(value))) {
      throw UndulaException.of(
          "the %s %s is not a whole number from 0 to %d. Check the row and the header's"
              + " max_degree.",
          what, Text.quote(text), most);
    }
    return (int) value;
  }

  private static double normaliser(int n, int m) {
    double factor = 1 / Math.sqrt((m == 0 ? 1 : 2) * (2 * n + 1.0));
    for (int k = n - m + 1; k <= n + m; k++) {
      factor *= Math.sqrt(k);
    }
    if (Double.isInfinite(factor)) {
      throw UndulaException.of(
          "unnormalised coefficients of degree %d do not fit in a number. Give a fully normalised"
              + " model.",
          n);
    }
    return factor;
  }

  private static int slot(int n, int m) {
    return n * (n + 1) / 2 + m;
  }

  boolean timeVariable() {
    return timeVariable;
  }

  GravityModel finish() {
    outsideEpoch.andNot(given);
    if (!outsideEpoch.isEmpty()) {
      throw UndulaException.of(
          "the epoch lies outside the time that this model covers. Give another 'epoch'.");
    }
    requireWhole();
    return new GravityModel(
        header.name(),
        header.gm(),
        header.radius(),
        header.tideSystem(),
        new Coefficients(cosine, sine),
        errorVariances);
  }

  private void requireWhole() {
    int degree = header.maxDegree();
    int lastOrder = header.maxOrder().orElse(ordersStopOnPurpose() ? highestOrder : degree);
    // The degrees that a conversion from ellipsoidal harmonics adds fade to nothing in the highest
    // orders, where a file may leave its zeros out.
    int lastOfTail = degree > 700 ? Math.min(lastOrder, (int) (0.97 * degree)) : lastOrder;
    for (int n = 2; n <= degree; n++) {
      int m = given.nextClearBit(slot(n, 0)) - slot(n, 0);
      if (m <= (n <= lastOrder ? n : lastOfTail)) {
        throw UndulaException.of(
            "degree %d, order %d is missing, though the header says max_degree %d. The file is cut"
                + " short: download it again.%s",
            n,
            m,
            degree,
            n == m && m == highestOrder + 1 && header.maxOrder().isEmpty()
                ? " If the model has no orders above "
                    + highestOrder
                    + ", add the line 'max_order "
                    + highestOrder
                    + "' to its header."
                : "");
      }
    }
  }

  /**
   * A model converted from ellipsoidal harmonics has no orders above its ellipsoidal degree: 2159
   * of 2190 in EGM2008. Rows that come by degree prove that once two degrees stop at one order.
   * Rows that come by order look the same if cut between two orders, so they pass only with a gap
   * such as a conversion leaves.
   */
  private boolean ordersStopOnPurpose() {
    int gap = header.maxDegree() - highestOrder;
    return byDegree
        ? gap >= 2
        : gap >= LEAST_CONVERSION_GAP && gap <= GREATEST_CONVERSION_GAP * header.maxDegree();
  }
}
