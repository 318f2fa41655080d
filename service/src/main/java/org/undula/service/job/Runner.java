package org.undula.service.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.undula.formats.ByteSource;
import org.undula.formats.FileContent;
import org.undula.formats.Json;
import org.undula.formats.Limit;
import org.undula.formats.RunRecord;
import org.undula.formats.StagedFiles;
import org.undula.geodesy.UndulaException;
import org.undula.process.io.Catalog;
import org.undula.process.io.Port;
import org.undula.process.io.Recorder;
import org.undula.process.io.Tracker;
import org.undula.process.report.FinishedReport;
import org.undula.process.report.InputNames;

/** Runs a call: first the calls nested in it, then its own process. */
record Runner(Catalog catalog, Links links) {
  /** Writes each output under its name, and the request. Returns their digests. */
  Map<String, String> run(Call call, Tracker tracker, StagedFiles files) throws IOException {
    Recorder recorder = new Recorder(call.process(), catalog.data());
    Map<String, Object> results = execute(call, tracker, recorder::sent);
    leaveOutBulk(call, results);
    Map<String, String> stored = new LinkedHashMap<>();
    Map<String, String> byFileName = new LinkedHashMap<>();
    for (Call.Output output : call.outputs()) {
      Object value = results.get(output.port().name());
      if (value != null) {
        String digest = files.add(output.port().name(), output.format().encode(value));
        stored.put(output.port().name(), digest);
        byFileName.put(output.port().fileName(output.format()), digest);
      }
    }
    if (stored.isEmpty()) {
      throw notGiven(call);
    }
    RunRecord request =
        recorder.finish(String.valueOf(results.get("report")), List.of(), byFileName);
    stored.put(
        RunRecord.FILE_NAME, files.add(RunRecord.FILE_NAME, FileContent.of(request.bytes())));
    return stored;
  }

  /**
   * A WPS request that names no outputs gets them all inline, where a point takes 700 bytes of GML.
   * A client that wants the rasters must not fail on that.
   */
  private static void leaveOutBulk(Call call, Map<String, Object> results) {
    if (call.outputs().size() < call.process().outputs().size()) {
      return;
    }
    for (Call.Output output : call.outputs()) {
      String name = output.port().name();
      if (output.port().isStyledPoints()
          && output.format().isXml()
          && !output.asReference()
          && results.get(name) instanceof SimpleFeatureCollection points
          && points.size() > Limit.INLINE_POINTS.value()) {
        results.remove(name);
        ObjectNode report = (ObjectNode) Json.parse(String.valueOf(results.get("report")));
        report
            .withArrayProperty("warnings")
            .add(Limit.INLINE_POINTS.excess("The output '" + name + "' was left out, as it"));
        results.put("report", Json.write(report));
      }
    }
  }

  private Map<String, Object> execute(
      Call call, Tracker tracker, BiConsumer<Port, ByteSource> read) {
    double share = 0.3 / Math.max(1, call.inputs().size());
    double done = 0;
    Map<String, Object> inputs = new HashMap<>();
    Map<String, JsonNode> earlier = new LinkedHashMap<>();
    for (Call.Input input : call.inputs()) {
      Port port = input.port();
      String name = port.nextName(inputs);
      ByteSource content;
      if (input.value() instanceof Call.Nested nested) {
        Tracker part = tracker.part(done, done + share);
        done += share;
        Map<String, Object> results =
            InputNames.naming(name, () -> execute(nested.call(), part, (inner, bytes) -> {}));
        Port output = nested.call().outputs().get(0).port();
        Object value =
            Optional.ofNullable(results.get(output.name()))
                .orElseThrow(() -> notGiven(nested.call()));
        content = ByteSource.of(output.fileFormat().encode(value).bytes());
        earlier.put(name, Json.parse(String.valueOf(results.get("report"))));
      } else {
        content =
            input.value() instanceof Call.Link link
                ? InputNames.naming(name, () -> links.fetch(link, port))
                : ((Call.Content) input.value()).source();
      }
      call.process().decode(port, content, inputs);
      read.accept(port, content);
    }
    Map<String, Object> results = catalog.execute(call.process(), inputs, tracker.part(done, 1));
    FinishedReport.extend(results, earlier, List.of());
    return results;
  }

  private static UndulaException notGiven(Call call) {
    return call.process().notGiven(call.outputs().get(0).port().name());
  }
}
