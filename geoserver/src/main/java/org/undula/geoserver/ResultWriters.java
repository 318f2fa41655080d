package org.undula.geoserver;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.geoserver.platform.ExtensionPriority;
import org.geoserver.wps.ppio.BinaryPPIO;
import org.geoserver.wps.ppio.CDataPPIO;
import org.geoserver.wps.ppio.ComplexPPIO;
import org.undula.process.io.Format;

/**
 * Our writers for our outputs. GeoServer's drop a raster's conventions and round a point's place.
 * GML, shapefiles and pictures are left to it.
 */
final class ResultWriters {
  /** Before GeoServer's own, and in the order of the list. */
  private static final int FIRST = -1;

  private ResultWriters() {}

  static List<ComplexPPIO> all() {
    List<ComplexPPIO> all = new ArrayList<>();
    Format.RASTERS.forEach(format -> add(GeoServerHost.GridResult.class, format, all));
    add(GeoServerHost.PointResult.class, Format.GEOJSON, all);
    add(GeoServerHost.PointResult.class, Format.CSV, all);
    return all;
  }

  private static void add(Class<?> type, Format format, List<ComplexPPIO> all) {
    for (String mediaType : format.mediaTypes()) {
      all.add(
          format.isBinary()
              ? new Binary(type, format, mediaType)
              : new Text(type, format, mediaType));
    }
  }

  private static RuntimeException onlyWrites() {
    return new UnsupportedOperationException("No input has the type of a result.");
  }

  private static final class Binary extends BinaryPPIO implements ExtensionPriority {
    private final Format format;

    Binary(Class<?> type, Format format, String mediaType) {
      super(type, type, mediaType);
      this.format = format;
    }

    @Override
    public void encode(Object value, OutputStream output) throws IOException {
      format.encode(value).writeTo(output);
    }

    @Override
    public Object decode(InputStream input) {
      throw onlyWrites();
    }

    @Override
    public String getFileExtension() {
      return format.extension();
    }

    @Override
    public int getPriority() {
      return FIRST;
    }
  }

  private static final class Text extends CDataPPIO implements ExtensionPriority {
    private final Format format;

    Text(Class<?> type, Format format, String mediaType) {
      super(type, type, mediaType);
      this.format = format;
    }

    @Override
    public void encode(Object value, OutputStream output) throws IOException {
      format.encode(value).writeTo(output);
    }

    @Override
    public Object decode(InputStream input) {
      throw onlyWrites();
    }

    @Override
    public Object decode(String input) {
      throw onlyWrites();
    }

    @Override
    public String getFileExtension() {
      return format.extension();
    }

    @Override
    public int getPriority() {
      return FIRST;
    }
  }
}
