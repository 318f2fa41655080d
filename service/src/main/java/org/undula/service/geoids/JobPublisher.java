package org.undula.service.geoids;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.undula.formats.RunRecord;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.DataFolder;
import org.undula.process.io.Format;
import org.undula.process.io.Publication;
import org.undula.service.http.Refusal;
import org.undula.service.job.Job;
import org.undula.service.job.Jobs;

/**
 * Keeps a finished job's surface as a named geoid, with its error raster, its report and its
 * request.
 */
record JobPublisher(DataFolder data, Jobs jobs) {
  /** Returns the geoid's name. One at a time, so that two cannot both find a name free. */
  synchronized String publish(JsonNode request) {
    if (!request.path("id").isTextual() || !request.path("job").isTextual()) {
      throw UndulaException.of("Send {\"id\": the geoid's name, \"job\": the job's id}.");
    }
    String name = request.path("id").asText();
    if (data.geoids().revision(name).isPresent() && !request.path("replace").asBoolean()) {
      throw Refusal.of(
          409,
          "There is a geoid %s already. Choose another name, or replace it.",
          Text.quote(name));
    }
    Job job = jobs.get(request.path("job").asText());
    byte[] surface =
        raster(job, "geoid")
            .or(() -> raster(job, "hybrid"))
            .orElseThrow(
                () ->
                    UndulaException.of(
                        "The job has no geoid or hybrid as a GeoTIFF. Give one that has succeeded,"
                            + " and was asked for that output."));
    Map<String, byte[]> documents = new LinkedHashMap<>();
    job.outputs().stream()
        .filter(output -> output.port().name().startsWith("report"))
        .forEach(
            output ->
                documents.put(
                    output.port().fileName(output.format()), jobs.result(job, output).bytes()));
    jobs.request(job).ifPresent(bytes -> documents.put(RunRecord.FILE_NAME, bytes));
    return Publication.of(surface, raster(job, "error"), documents)
        .addTo(data, name)
        .added()
        .name();
  }

  /** Other formats lose what says which surface it is. */
  private Optional<byte[]> raster(Job job, String name) {
    return job.outputs().stream()
        .filter(output -> output.port().name().equals(name) && output.format() == Format.GEOTIFF)
        .findFirst()
        .map(output -> jobs.result(job, output).bytes());
  }
}
