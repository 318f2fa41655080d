package org.undula.process.report;

import static java.lang.Math.toRadians;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import org.undula.coverage.Raster;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;
import org.undula.styles.Axis;
import org.undula.styles.Markup;
import org.undula.styles.RasterStyle;

/** A raster as an SVG map with axes and a colour bar. */
final class MapFigure {
  private static final int LEFT = 76;
  private static final int TOP = 34;
  private static final int WIDEST = 440;
  private static final int TALLEST = 380;
  private static final int BAR_HEIGHT = 200;

  /** More than a page shows. */
  private static final int MOST_PIXELS = 900;

  private MapFigure() {}

  static String svg(Raster raster, RasterStyle style) {
    Lattice nodes = raster.grid().lattice();
    boolean degrees = raster.crs().isGeographic();
    double squeeze =
        degrees ? Math.max(0.2, Math.cos(toRadians((nodes.north() + nodes.south()) / 2))) : 1;
    double aspect = Math.max(0.2, Math.min(4, squeeze * nodes.columns() / nodes.rows()));
    double width = Math.min(WIDEST, TALLEST * aspect);
    double height = width / aspect;
    Axis across =
        new Axis(
            nodes.west() - nodes.stepX() / 2, nodes.east() + nodes.stepX() / 2, LEFT, LEFT + width);
    Axis up =
        new Axis(
            nodes.south() - nodes.stepY() / 2,
            nodes.north() + nodes.stepY() / 2,
            TOP + height,
            TOP);
    String mark = degrees ? "°" : "";
    StringBuilder svg =
        new StringBuilder(
            Markup.fill(
                "<svg viewBox=\"0 0 640 %.0f\" role=\"img\" font-size=\"13\"><title>%s</title><text"
                    + " x=\"%d\" y=\"20\" font-weight=\"bold\">%2$s, %s</text>\n",
                TOP + Math.max(height, BAR_HEIGHT) + 30, style.title(), LEFT, raster.crs().name()));
    svg.append(
        Markup.fill(
            "<image x=\"%1$d\" y=\"%2$d\" width=\"%3$.1f\" height=\"%4$.1f\""
                + " preserveAspectRatio=\"none\" style=\"image-rendering:pixelated\""
                + " href=\"data:image/png;base64,%5$s\"/><rect x=\"%1$d\" y=\"%2$d\""
                + " width=\"%3$.1f\" height=\"%4$.1f\" fill=\"none\" stroke=\"#777\"/>\n",
            LEFT, TOP, width, height, png(raster.grid(), style)));
    for (BigDecimal tick : across.ticks(2 + (int) width / (degrees ? 70 : 110))) {
      svg.append(
          Markup.fill(
              "<path d=\"M%1$.1f %2$.1fv5\" stroke=\"#777\"/><text x=\"%1$.1f\" y=\"%2$.1f\""
                  + " dy=\"19\" text-anchor=\"middle\">%3$s</text>\n",
              across.pixel(tick.doubleValue()), TOP + height, tick.toPlainString() + mark));
    }
    for (BigDecimal tick : up.ticks(2 + (int) height / 60)) {
      svg.append(
          Markup.fill(
              "<path d=\"M%2$d %1$.1fh-5\" stroke=\"#777\"/><text x=\"%2$d\" y=\"%1$.1f\" dx=\"-8\""
                  + " dy=\"4\" text-anchor=\"end\">%3$s</text>\n",
              up.pixel(tick.doubleValue()), LEFT, tick.toPlainString() + mark));
    }
    return svg.append(colourBar(style, LEFT + width + 14)).append("</svg>\n").toString();
  }

  private static String colourBar(RasterStyle style, double x) {
    StringBuilder bar = new StringBuilder();
    for (int y = 0; y < BAR_HEIGHT; y += 4) {
      bar.append(
          Markup.fill(
              "<rect x=\"%.0f\" y=\"%d\" width=\"14\" height=\"4.5\" fill=\"#%06x\"/>",
              x, TOP + y, style.ramp().colour(1 - (y + 2.0) / BAR_HEIGHT)));
    }
    List<RasterStyle.Stop> stops = style.stops();
    for (int k = 0; k < stops.size(); k += 2) {
      bar.append(
          Markup.fill(
              "<text x=\"%.0f\" y=\"%d\" dy=\"4\">%s</text>",
              x + 19,
              TOP + BAR_HEIGHT - k * BAR_HEIGHT / (stops.size() - 1),
              stops.get(k).label()));
    }
    return bar.toString();
  }

  private static String png(Grid grid, RasterStyle style) {
    Lattice nodes = grid.lattice();
    BufferedImage image =
        new BufferedImage(
            Math.min(MOST_PIXELS, nodes.columns()),
            Math.min(MOST_PIXELS, nodes.rows()),
            BufferedImage.TYPE_INT_ARGB);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        double value =
            grid.value(
                (int) ((x + 0.5) * nodes.columns() / image.getWidth()),
                (int) ((y + 0.5) * nodes.rows() / image.getHeight()));
        image.setRGB(x, y, Double.isNaN(value) ? 0 : 0xff000000 | style.colour(value));
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
