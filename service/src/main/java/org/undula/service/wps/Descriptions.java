package org.undula.service.wps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.formats.FileContent;
import org.undula.formats.Limit;
import org.undula.geodesy.Text;
import org.undula.process.data.DataFolder;
import org.undula.process.io.Catalog;
import org.undula.process.io.Format;
import org.undula.process.io.Port;
import org.undula.process.report.Report;

/** The answers to GetCapabilities and DescribeProcess. */
final class Descriptions {
  private Descriptions() {}

  /** For the build: writes every process's description to a file, for the QGIS plugin's forms. */
  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[0]).toAbsolutePath();
    Files.createDirectories(file.resolveSibling(""));
    Files.write(file, processes(new Catalog(DataFolder.fromEnvironment()).entries()).bytes());
  }

  static FileContent capabilities(Catalog catalog, String endpoint) {
    XmlWriter xml = XmlWriter.response("wps:Capabilities");
    xml.open("ows:ServiceIdentification")
        .leaf("ows:Title", "Undula")
        .leaf("ows:Abstract", "Regional geoids from gravity data." + offered(catalog.data()))
        .leaf("ows:ServiceType", "WPS")
        .leaf("ows:ServiceTypeVersion", "1.0.0")
        .close();
    xml.open("ows:ServiceProvider")
        .leaf("ows:ProviderName", "Undula")
        .leaf("ows:ServiceContact", "")
        .close();
    xml.open("ows:OperationsMetadata");
    for (String operation : List.of("GetCapabilities", "DescribeProcess", "Execute", "Dismiss")) {
      xml.open("ows:Operation", "name", operation)
          .open("ows:DCP")
          .open("ows:HTTP")
          .leaf("ows:Get", "", "xlink:href", endpoint);
      if (!operation.equals("Dismiss")) {
        xml.leaf("ows:Post", "", "xlink:href", endpoint);
      }
      xml.close().close().close();
    }
    xml.close().open("wps:ProcessOfferings");
    catalog.entries().forEach(process -> brief(xml, process));
    xml.close().open("wps:Languages");
    Stream.of("wps:Default", "wps:Supported")
        .forEach(name -> xml.open(name).leaf("ows:Language", "en-US").close());
    return xml.close().close().document();
  }

  private static String offered(DataFolder data) {
    return Arrays.stream(DataFolder.Subfolder.values())
        .filter(subfolder -> !data.files(subfolder).isEmpty())
        .map(
            subfolder ->
                " Named "
                    + Text.label(subfolder)
                    + ": "
                    + data.files(subfolder).stream()
                        .map(DataFolder::nameOf)
                        .collect(Collectors.joining(", "))
                    + ".")
        .collect(Collectors.joining());
  }

  static void brief(XmlWriter xml, Catalog.Entry process) {
    xml.open("wps:Process", "wps:processVersion", Report.VERSION)
        .identify(process.identifier(), process.title(), process.description())
        .close();
  }

  static FileContent processes(List<Catalog.Entry> processes) {
    XmlWriter xml = XmlWriter.response("wps:ProcessDescriptions");
    for (Catalog.Entry process : processes) {
      xml.open(
              "ProcessDescription",
              "wps:processVersion",
              Report.VERSION,
              "statusSupported",
              "true",
              "storeSupported",
              "true")
          .identify(process.identifier(), process.title(), process.description());
      xml.open("DataInputs");
      process.inputs().forEach(port -> input(xml, port));
      xml.close().open("ProcessOutputs");
      process.outputs().forEach(port -> output(xml, port));
      xml.close().close();
    }
    return xml.close().document();
  }

  private static void input(XmlWriter xml, Port port) {
    xml.open(
            "Input",
            "minOccurs",
            port.required() ? "1" : "0",
            "maxOccurs",
            Integer.toString(port.maxOccurs()))
        .identify(port.name(), port.name(), port.description());
    port.forEachHint(
        (role, value) -> xml.leaf("ows:Metadata", "", "xlink:role", role, "xlink:title", value));
    if (port.kind() == Port.Kind.LITERAL) {
      dataType(xml.open("LiteralData"), port.valueType());
      allowedValues(xml, port);
      port.defaultValue().ifPresent(value -> xml.leaf("DefaultValue", value));
    } else {
      String most = Long.toString(Limit.REQUEST_MEGABYTES.value());
      formats(xml.open("ComplexData", "maximumMegabytes", most), port.inputTypes());
    }
    xml.close().close();
  }

  private static void allowedValues(XmlWriter xml, Port port) {
    if (port.choices().isEmpty() && port.bounds().isEmpty()) {
      xml.leaf("ows:AnyValue", "");
      return;
    }
    xml.open("ows:AllowedValues");
    port.choices().forEach(choice -> xml.leaf("ows:Value", choice));
    port.bounds()
        .ifPresent(
            bounds ->
                xml.open("ows:Range")
                    .leaf("ows:MinimumValue", Text.number(bounds.minimum(), 9))
                    .leaf("ows:MaximumValue", Text.number(bounds.maximum(), 9))
                    .close());
    xml.close();
  }

  private static void output(XmlWriter xml, Port port) {
    xml.open("Output").identify(port.name(), port.name(), port.description());
    if (port.kind() == Port.Kind.LITERAL) {
      dataType(xml.open("LiteralOutput"), Port.ValueType.TEXT);
    } else {
      formats(xml.open("ComplexOutput"), Port.mediaTypes(port.formats()));
    }
    xml.close().close();
  }

  private static void dataType(XmlWriter xml, Port.ValueType type) {
    String name = type.schemaName();
    xml.leaf("ows:DataType", name, "ows:reference", "http://www.w3.org/TR/xmlschema-2/#" + name);
  }

  private static void formats(XmlWriter xml, List<String> mediaTypes) {
    format(xml.open("Default"), mediaTypes.get(0));
    xml.close().open("Supported");
    mediaTypes.forEach(type -> format(xml, type));
    xml.close();
  }

  private static void format(XmlWriter xml, String mediaType) {
    xml.open("Format").leaf("MimeType", mediaType);
    if (Format.isBinary(mediaType)) {
      xml.leaf("Encoding", "base64");
    }
    xml.close();
  }
}
