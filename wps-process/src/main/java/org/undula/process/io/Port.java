package org.undula.process.io;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.undula.formats.ByteSource;
import org.undula.formats.TextFile;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.Decoder;
import org.undula.process.dem.DemFiles;
import org.undula.process.input.Method;
import org.undula.process.input.TableOrGrid;
import org.undula.process.report.InputNames;

/** One input or output of a process, as every front end sees it. */
public record Port(Parameter<?> parameter) {
  /** A zipped shapefile, a GeoPackage and a workbook. */
  static final List<String> PACKED_TYPES =
      List.of(
          "application/zip",
          "application/geopackage+sqlite3",
          "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

  /** How a value travels. */
  public enum Kind {
    LITERAL,
    GEOMETRY,
    POINTS,
    GRID
  }

  public String name() {
    return parameter.key;
  }

  public String description() {
    return parameter.description.toString();
  }

  public boolean required() {
    return parameter.minOccurs > 0;
  }

  /** How often it may be given. */
  public int maxOccurs() {
    return parameter.maxOccurs;
  }

  /** Whether it may be given several times. A process then gets its values as a list. */
  public boolean isRepeatable() {
    return maxOccurs() > 1;
  }

  /** The values in what a process is given for an input: a list of them, one, or null. */
  public static List<?> values(@Nullable Object given) {
    return given instanceof List<?> several ? several : Stream.ofNullable(given).toList();
  }

  /** What messages and reports call the value that is next added to the inputs. */
  public String nextName(Map<String, Object> inputs) {
    return isRepeatable() ? InputNames.numbered(name(), values(inputs.get(name())).size()) : name();
  }

  /** Adds a value to a process's inputs. */
  public void addTo(Map<String, Object> inputs, Object value) {
    if (isRepeatable()) {
      List<Object> all = new ArrayList<>(values(inputs.get(name())));
      all.add(value);
      inputs.put(name(), all);
    } else if (inputs.put(name(), value) != null) {
      throw UndulaException.of("Input '%s': it is given twice. Give it once.", name());
    }
  }

  /** Whether it takes a grid's file in place of points. */
  public boolean takesGrids() {
    return kind() == Kind.GRID || parameter.metadata.containsKey("grids");
  }

  public Kind kind() {
    if (parameter.type == GridCoverage2D.class) {
      return Kind.GRID;
    }
    if (parameter.type == SimpleFeatureCollection.class) {
      return Kind.POINTS;
    }
    return parameter.type == Geometry.class ? Kind.GEOMETRY : Kind.LITERAL;
  }

  /** Whether a literal may be long, and so may come from a file. */
  public boolean isDocument() {
    return parameter.metadata.containsKey("document");
  }

  /** Whether it takes tiles and names too, and is read only as far as a run needs. */
  public boolean isDem() {
    return name().equals("dem");
  }

  /** What the data folder offers by name. */
  public enum Named {
    MODEL,
    DEM,
    SURVEY,
    GEOID
  }

  /** What its text may name in the data folder. A literal declares that as in "names=model". */
  public Optional<Named> names() {
    return kind() == Kind.LITERAL
        ? Optional.ofNullable(parameter.metadata.get("names"))
            .map(word -> Text.choice(Named.class, word.toString()))
        : Optional.of(isDem() ? Named.DEM : Named.SURVEY);
  }

  public boolean namesModel() {
    return names().equals(Optional.of(Named.MODEL));
  }

  /** Whether it is an output of points that comes with styles. */
  public boolean isStyledPoints() {
    return parameter.metadata.containsKey("styled");
  }

  public boolean isSwitch() {
    return parameter.metadata.containsKey("switch");
  }

  /** What a literal's text must spell, though the process takes it as text. */
  public enum ValueType {
    TEXT,
    NUMBER,
    INTEGER,
    BOOLEAN,
    DATE,
    CRS;

    /** Its type in XML Schema. */
    public String schemaName() {
      return switch (this) {
        case TEXT, CRS -> "string";
        case NUMBER -> "double";
        case INTEGER -> "integer";
        case BOOLEAN -> "boolean";
        case DATE -> "date";
      };
    }
  }

  public ValueType valueType() {
    if (name().matches("crs|.*Crs")) {
      return ValueType.CRS;
    }
    return Map.<Object, ValueType>of(
            Double.class,
            ValueType.NUMBER,
            Integer.class,
            ValueType.INTEGER,
            Boolean.class,
            ValueType.BOOLEAN,
            LocalDate.class,
            ValueType.DATE)
        .getOrDefault(parameter.metadata.getOrDefault("parsedAs", String.class), ValueType.TEXT);
  }

  /** The least and the greatest that a number may be. */
  public record Bounds(double minimum, double maximum) {}

  public Optional<Bounds> bounds() {
    return parameter.metadata.get("minimum") instanceof Double least
            && parameter.metadata.get("maximum") instanceof Double most
        ? Optional.of(new Bounds(least, most))
        : Optional.empty();
  }

  /** The heading under which a form shows it; empty for one of the process's own. */
  public String group() {
    return String.valueOf(parameter.metadata.getOrDefault("group", ""));
  }

  /** Tells a form what WPS has no element for, under the role's URN and with the value. */
  public void forEachHint(BiConsumer<String, String> hint) {
    if (!group().isEmpty()) {
      hint.accept("urn:undula:group", group());
    }
    if (valueType() == ValueType.CRS) {
      hint.accept("urn:undula:type", "crs");
    }
    listedChoices().forEach(choice -> hint.accept("urn:undula:item", choice));
  }

  public List<String> choices() {
    return parameter.type.isEnum()
        ? Arrays.stream(parameter.type.getEnumConstants())
            .map(each -> Text.label((Enum<?>) each))
            .toList()
        : List.of();
  }

  /** The choices of a literal that takes several, with commas between. */
  public List<String> listedChoices() {
    return name().equals("methods")
        ? Arrays.stream(Method.values()).map(Text::label).toList()
        : List.of();
  }

  public Optional<String> defaultValue() {
    return Optional.ofNullable(parameter.sample)
        .map(value -> value instanceof Enum<?> choice ? Text.label(choice) : value.toString());
  }

  /** The description with the choices or the range, and the default. */
  public String help() {
    return description()
        + (isRepeatable() ? " It may be given several times." : "")
        + (choices().isEmpty() ? "" : " One of: " + String.join(", ", choices()) + ".")
        + (parameter.metadata.containsKey("range")
            ? " Range: " + parameter.metadata.get("range") + "."
            : "")
        + defaultValue().map(value -> " Default: " + value + ".").orElse("");
  }

  /** The media types that an input is advertised with; its content decides in the end. */
  public List<String> inputTypes() {
    return switch (kind()) {
      case GEOMETRY ->
          List.of(
              "application/wkt",
              "application/ewkt",
              "application/json",
              "text/xml; subtype=gml/3.1.1",
              "text/xml; subtype=gml/2.1.2",
              "application/gml-3.1.1",
              "application/gml-2.1.2");
      case POINTS ->
          Stream.concat(
                  mediaTypes(
                      List.of(
                          Format.CSV, Format.GEOJSON, Format.WFS_1_0, Format.WFS_1_1, Format.TEXT))
                      .stream(),
                  PACKED_TYPES.stream())
              .toList();
      case GRID ->
          Stream.concat(
                  mediaTypes(formats()).stream(),
                  isDem() ? Stream.of("text/plain", "application/zip") : Stream.of("text/plain"))
              .toList();
      case LITERAL -> List.of();
    };
  }

  public static List<String> mediaTypes(List<Format> formats) {
    return formats.stream().flatMap(format -> format.mediaTypes().stream()).toList();
  }

  /** An output's formats. The first is the default over WPS, and is GeoServer's too. */
  public List<Format> formats() {
    return switch (kind()) {
      case GRID -> Format.RASTERS;
      case POINTS -> List.of(Format.WFS_1_0, Format.WFS_1_1, Format.GEOJSON, Format.CSV);
      default ->
          List.of(
              declared(
                      List.of(
                          Format.JSON, Format.CSV, Format.SVG, Format.HTML, Format.SLD, Format.QML))
                  .orElse(Format.TEXT));
    };
  }

  /** The format in which an output is best saved. */
  public Format fileFormat() {
    return kind() == Kind.POINTS ? declared(formats()).orElse(Format.GEOJSON) : formats().get(0);
  }

  /** A style is named as its raster is, so that a GIS finds it. */
  public String fileName(Format format) {
    return name().replaceFirst("(Sld|Qml|Html)$", "") + "." + format.extension();
  }

  private Optional<Format> declared(List<Format> candidates) {
    return candidates.stream()
        .filter(format -> format.answersTo(String.valueOf(parameter.metadata.get("mediaType"))))
        .findFirst();
  }

  /** An input's value from a file or a request. */
  Object decode(ByteSource content) {
    return switch (kind()) {
      case GEOMETRY -> Decoder.geometry(content.bytes());
      case POINTS -> takesGrids() ? TableOrGrid.decode(content).value() : Decoder.points(content);
      case GRID ->
          isDem() ? DemFiles.sent(content.bytes()).asInput() : Decoder.coverage(content.bytes());
      case LITERAL -> TextFile.decode(content.bytes()).strip();
    };
  }
}
