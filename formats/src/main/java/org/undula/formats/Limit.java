package org.undula.formats;

import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/**
 * The bounds on what one request may ask. Each is set by a system property, as in {@code
 * undula.limit.points}, or by a variable, as in {@code UNDULA_LIMIT_POINTS}, so they hold inside
 * GeoServer too.
 */
public enum Limit {
  REQUEST_MEGABYTES(256, 16 << 20, "MB", "Put large files in the server's data folder"),
  UNPACKED_MEGABYTES(2000, 4 << 20, "MB when unpacked", "Send a smaller file"),
  NESTING(100, 0, "levels of nesting", "Flatten it"),
  CHAIN(8, 0, "processes in one chain", "Run the first ones apart, and refer to their results"),
  VERTICES(200_000, 0, "vertices", "Simplify the polygon"),
  POINTS(20_000_000, 1000, "points", "Cut the file to the area and its margin"),
  /** Of screened points, where every output is asked for. They are left out, not refused. */
  INLINE_POINTS(20_000, 0, "points", "Ask for it by name, best as CSV or as a reference"),
  RASTER_CELLS(
      400_000_000, 60, "cells", "Cut the raster to the area and its margin, or coarsen it"),
  /** Beyond it a DEM is averaged, not refused. So it ignores the heap, or results would not. */
  DEM_CELLS(15_000_000, 0, "cells", "Give a smaller area"),
  CELLS(25_000_000, 400, "cells", "Give a coarser resolution or a smaller area"),
  DEGREE(10_800, 0, "as its degree", "Ask for a lower degree"),
  SECONDS(86_400, 0, "seconds", "Give a coarser resolution or a smaller area");

  private final long usual;
  private final long heapBytesEach;
  private final String unit;
  private final String remedy;

  /**
   * The default is lowered to what the heap holds at so many bytes for each unit, unless that is 0.
   */
  Limit(long usual, long heapBytesEach, String unit, String remedy) {
    this.usual = usual;
    this.heapBytesEach = heapBytesEach;
    this.unit = unit;
    this.remedy = remedy;
  }

  public String property() {
    return "undula.limit." + Text.label(this);
  }

  public long value() {
    String set = System.getProperty(property(), System.getenv("UNDULA_LIMIT_" + name()));
    if (set == null) {
      return Math.min(usual, Runtime.getRuntime().maxMemory() / Math.max(1, heapBytesEach));
    }
    if (!set.strip().matches("0*[1-9]\\d{0,11}")) {
      throw UndulaException.of(
          "The limit %s is set to %s. Set it to a whole number above 0.",
          Text.label(this), Text.quote(set));
    }
    return Long.parseLong(set.strip());
  }

  /** The value of a limit in megabytes. */
  public long bytes() {
    return value() << 20;
  }

  /** Refuses a greater amount. The subject starts the message, as in "the polygon". */
  public void check(double amount, String subject) {
    if (amount > value()) {
      throw new UndulaException(excess(subject));
    }
  }

  public String excess(String subject) {
    return Text.format(
        "%s has over %,d %s. %s, or have the limit '%s' raised.",
        subject, value(), unit, remedy, Text.label(this));
  }
}
