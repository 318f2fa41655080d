package org.undula.service.job;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undula.formats.ByteSource;
import org.undula.formats.Xml;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.DataFolder;
import org.undula.process.dem.DemFiles;
import org.undula.process.io.Port;
import org.undula.service.http.Query;
import org.w3c.dom.Element;

/**
 * Follows the references in a request: to this server's own results, to GeoServer's internal
 * markers, which stand for the data folder here, and to hosts that the administrator lists.
 */
record Links(DataFolder data, Downloads downloads, Jobs jobs) {
  private static final Pattern OWN_RESULT =
      Pattern.compile("(?i)(?:[?&]executionId=|/jobs/)([\\w-]{36})(?:&outputId=|/results/)(\\w+)");
  private static final Set<String> LAYER_KEYS =
      Set.of("typename", "typenames", "coverageid", "coverage", "identifier", "sourcecoverage");

  ByteSource fetch(Call.Link link, Port port) {
    Matcher own = OWN_RESULT.matcher(link.address());
    if (own.find() && jobs.find(own.group(1)).isPresent()) {
      Job job = jobs.get(own.group(1));
      if (job.state() != Job.State.SUCCEEDED) {
        throw UndulaException.of(
            "the job that it refers to is %s. Refer to one that has succeeded.",
            Text.label(job.state()));
      }
      return ByteSource.of(jobs.result(job, job.output(own.group(2))).bytes());
    }
    return link.address().matches("(?is)https?://geoserver([/:?].*)?")
        ? layer(link, port)
        : ByteSource.of(downloads.fetch(link));
  }

  private ByteSource layer(Call.Link link, Port port) {
    Map<String, String> query = Query.parse(link.address().replaceFirst("^[^?]*\\??", ""));
    Optional<Element> body = link.body().map(Xml::parse);
    if (query.keySet().stream().anyMatch(key -> key.contains("filter") || key.equals("featureid"))
        || body.stream().anyMatch(root -> !Xml.find(root, "Filter").isEmpty())) {
      throw UndulaException.of(
          "a filter on a layer needs GeoServer. Send the filtered data in the request.");
    }
    Stream<String> inBody =
        body.stream()
            .flatMap(
                root ->
                    Xml.find(root, "Query", "Identifier", "CoverageId", "sourceCoverage").stream())
            .map(
                each ->
                    each.getLocalName().equals("Query")
                        ? each.getAttribute("typeName") + each.getAttribute("typeNames")
                        : each.getTextContent());
    String name =
        Stream.concat(
                query.entrySet().stream()
                    .filter(entry -> LAYER_KEYS.contains(entry.getKey()))
                    .map(Map.Entry::getValue),
                inBody)
            .findFirst()
            .orElseThrow(
                () ->
                    UndulaException.of(
                        "the reference names no layer. Name one, or send the data."));
    String own = name.strip().replaceFirst("^.*(:|__)", "");
    return port.isDem() ? ByteSource.of(DemFiles.naming(own)) : data.survey(own);
  }
}
