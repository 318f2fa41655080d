package org.undula.process.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undula.coverage.vector.GeoJson;
import org.undula.coverage.vector.GeoPackage;
import org.undula.coverage.vector.GmlReader;
import org.undula.coverage.vector.Shapefile;
import org.undula.formats.Archive;
import org.undula.formats.ByteSource;
import org.undula.formats.TextFile;
import org.undula.formats.Xml;
import org.undula.formats.grid.GridFormat;
import org.undula.formats.table.AsegGdf;
import org.undula.formats.table.Table;
import org.undula.formats.table.TableReader;
import org.undula.formats.table.Workbook;
import org.undula.geodesy.UndulaException;

/** Reads a table of points in the format that its content shows. */
final class TableDecoder {
  /** In bytes. */
  private static final int SNIFFED = 1 << 18;

  private TableDecoder() {}

  /** Reads text in columns as a stream. Empty for what may be in any other format. */
  static Optional<Table> streamed(ByteSource source) {
    return TextFile.in(source)
        .filter(file -> isColumns(file.start(SNIFFED)))
        .map(TableReader::read);
  }

  private static boolean isColumns(String start) {
    String text = start.stripLeading();
    return !text.startsWith("{") && !text.startsWith("<") && !GridFormat.mayStart(start);
  }

  /** Takes unpacked bytes. */
  static Table table(byte[] bytes) {
    if (Archive.isZip(bytes)) {
      return zipped(bytes);
    }
    if (GeoPackage.recognises(bytes)) {
      return GeoPackage.read(bytes, "POINT").points();
    }
    String text = TextFile.decode(bytes);
    String start = text.stripLeading();
    if (start.startsWith("{")) {
      return GeoJson.readPoints(text);
    }
    return start.startsWith("<") ? GmlReader.readPoints(Xml.parse(text)) : TableReader.read(text);
  }

  private static Table zipped(byte[] bytes) {
    Map<String, byte[]> files = Archive.files(bytes);
    if (files.containsKey("xl/workbook.xml")) {
      return Workbook.read(bytes);
    }
    if (withExtension(files, ".shp").isEmpty()) {
      if (AsegGdf.isAmong(files)) {
        return AsegGdf.read(files);
      }
      // NCEI sends a cruise with its header file and the format's description.
      List<byte[]> cruises = withExtension(files, ".m77t");
      if (cruises.size() > 1) {
        throw UndulaException.of(
            "the archive has %d MGD77T files. Join them into one; each row names its cruise.",
            cruises.size());
      }
      if (!cruises.isEmpty()) {
        return TableReader.read(TextFile.decode(cruises.get(0)));
      }
    }
    return Shapefile.read(files).points();
  }

  private static List<byte[]> withExtension(Map<String, byte[]> files, String extension) {
    return files.entrySet().stream()
        .filter(file -> file.getKey().endsWith(extension))
        .map(Map.Entry::getValue)
        .toList();
  }
}
