package org.undula.service.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.sqlite.SQLiteConfig;
import org.undula.formats.Json;
import org.undula.formats.Sha256;
import org.undula.formats.StagedFiles;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.io.Catalog;

/**
 * Jobs on disk: a row for each in SQLite, and its files. Files are written first and deleted last,
 * so a row never names one that is not whole.
 */
final class JobStore implements AutoCloseable {
  /** Kept in SQLite's user_version. It covers the files and the stored calls too. */
  private static final int VERSION = 1;

  private static final String SCHEMA =
      """
      CREATE TABLE IF NOT EXISTS jobs (
        id TEXT PRIMARY KEY, call TEXT NOT NULL, created INTEGER NOT NULL, started INTEGER,
        updated INTEGER NOT NULL, state TEXT NOT NULL, message TEXT NOT NULL, results TEXT NOT NULL,
        tries_left INTEGER NOT NULL)\
      """;

  private final Catalog catalog;
  private final JobFiles files;
  private final Connection database;

  private JobStore(Catalog catalog, JobFiles files) throws SQLException, IOException {
    this.catalog = catalog;
    this.files = files;
    SQLiteConfig config = new SQLiteConfig();
    // A journal that stays in place lets a full disk be read, and mostly be cleared.
    config.setJournalMode(SQLiteConfig.JournalMode.PERSIST);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    database =
        config.createConnection("jdbc:sqlite:" + files.root().resolve("jobs.sqlite").toUri());
    try (Statement statement = database.createStatement();
        ResultSet row = statement.executeQuery("PRAGMA user_version")) {
      int found = row.next() ? row.getInt(1) : 0;
      if (found > VERSION) {
        database.close();
        throw new IOException("a later Undula wrote it, in format " + found);
      }
      if (found == 0) {
        statement.executeUpdate(SCHEMA);
        statement.executeUpdate("CREATE INDEX IF NOT EXISTS by_state ON jobs (state, updated)");
        statement.executeUpdate("PRAGMA user_version = " + VERSION);
      }
    }
  }

  static JobStore open(Optional<Path> folder, Catalog catalog) {
    try {
      JobFiles files = new JobFiles(folder);
      try {
        JobStore store = new JobStore(catalog, files);
        store.removeStrayFolders();
        files.ids().forEach(files::deleteTemporaries);
        return store;
      } catch (SQLException | IOException e) {
        files.close();
        throw e;
      }
    } catch (SQLException | IOException e) {
      throw new UndulaException(
          Text.format(
              "The jobs folder %s cannot be used (%s). Choose another with --jobs.",
              folder.map(Path::toString).orElse(""), String.valueOf(e.getMessage())),
          e);
    }
  }

  /** Those of jobs that a kill caught before their row was written, or after it was cleared. */
  private void removeStrayFolders() {
    files.ids().stream()
        .filter(
            id ->
                find(id)
                    .filter(
                        job ->
                            job.state() != Job.State.DISMISSED && job.state() != Job.State.EXPIRED)
                    .isEmpty())
        .forEach(files::delete);
  }

  /** Returns the job, whose large inputs are now on disk and not in memory. */
  Job add(Call call, int tries) throws IOException {
    String id = UUID.randomUUID().toString();
    Map<String, byte[]> inputs = new LinkedHashMap<>();
    ObjectNode json = StoredCall.write(call, inputs);
    Job job = Job.accepted(id, StoredCall.read(json, catalog, files.folder(id)));
    try {
      files.write(id, inputs);
      change(
          "INSERT INTO jobs VALUES (?, ?, ?, NULL, ?, ?, ?, '{}', ?)",
          id,
          Json.writeCompact(json),
          job.created().toEpochMilli(),
          job.updated().toEpochMilli(),
          job.state().name(),
          job.message(),
          tries);
    } catch (IOException e) {
      files.delete(id);
      throw e;
    }
    return job;
  }

  /**
   * Records that a job starts, which uses one of its tries; or that it was put back, which returns
   * it.
   */
  void countTry(Job job, int change) throws IOException {
    change("UPDATE jobs SET tries_left = tries_left + ? WHERE id = ?", change, job.id());
  }

  /** Where a job's results wait until it succeeds. */
  StagedFiles stage(Job job) {
    return new StagedFiles(files.folder(job.id()));
  }

  /** Puts the results in place, and returns the job as it has succeeded. */
  Job succeed(Job job, StagedFiles results, Map<String, String> digests) throws IOException {
    Job done = job.succeeded(digests);
    try {
      results.putInPlace();
      files.sync(job.id(), digests.keySet());
      update(done);
    } catch (IOException e) {
      for (String name : digests.keySet()) {
        Files.deleteIfExists(files.folder(job.id()).resolve(name));
      }
      throw e;
    }
    return done;
  }

  void update(Job job) throws IOException {
    ObjectNode results = Json.object();
    job.results().forEach(results::put);
    change(
        "UPDATE jobs SET started = nullif(?, 0), updated = ?, state = ?, message = ?, results = ?"
            + " WHERE id = ?",
        job.started().map(Instant::toEpochMilli).orElse(0L),
        job.updated().toEpochMilli(),
        job.state().name(),
        job.message(),
        Json.writeCompact(results),
        job.id());
  }

  /**
   * Keeps only the record of how the job ended. The files go even if that cannot be written: it
   * frees the room.
   */
  void clear(Job job) throws IOException {
    try {
      update(job);
    } finally {
      files.delete(job.id());
    }
    change(
        "UPDATE jobs SET call = json_remove(json_set(call, '$.inputs', json_array()),"
            + " '$.subscriber') WHERE id = ?",
        job.id());
  }

  /** For a job that was dismissed while it wrote. */
  void deleteFiles(Job job) {
    files.delete(job.id());
  }

  void remove(Job job) throws IOException {
    change("DELETE FROM jobs WHERE id = ?", job.id());
    files.delete(job.id());
  }

  void removeClearedBefore(Instant time) throws IOException {
    change(
        "DELETE FROM jobs WHERE state IN ('DISMISSED', 'EXPIRED') AND updated < ?",
        time.toEpochMilli());
  }

  /** Fails unless the file has the bytes that were written. */
  Path result(Job job, String name) throws IOException {
    Path file = files.folder(job.id()).resolve(name);
    if (!Files.isReadable(file) || !Sha256.of(file).equals(job.results().get(name))) {
      throw new IOException("it is missing, or its checksum differs");
    }
    return file;
  }

  Optional<Job> find(String id) {
    return select("id = ?", id).stream().findFirst();
  }

  /** The jobs that had not ended, oldest first: those that may run again, or else the others. */
  List<Job> unfinished(boolean withTriesLeft) {
    return select("state = 'ACCEPTED' AND (tries_left > 0) = ? ORDER BY rowid", withTriesLeft);
  }

  List<Job> endedBefore(Instant time) {
    return select(
        "state IN ('SUCCEEDED', 'REFUSED', 'FAILED') AND updated < ?", time.toEpochMilli());
  }

  /** Newest first, and without the expired. */
  List<Job> page(long skipped, int count) {
    return select("state != 'EXPIRED' ORDER BY rowid DESC LIMIT ? OFFSET ?", count, skipped);
  }

  long freeBytes() {
    return files.root().toFile().getUsableSpace();
  }

  private synchronized List<Job> select(String condition, Object... values) {
    try (PreparedStatement statement =
            database.prepareStatement("SELECT * FROM jobs WHERE " + condition);
        ResultSet rows = bound(statement, values).executeQuery()) {
      List<Job> jobs = new ArrayList<>();
      while (rows.next()) {
        jobs.add(job(rows));
      }
      return jobs;
    } catch (SQLException e) {
      throw new IllegalStateException("The jobs cannot be read", e);
    }
  }

  private Job job(ResultSet row) throws SQLException {
    String id = row.getString("id");
    Job.State state = Job.State.valueOf(row.getString("state"));
    return new Job(
        id,
        StoredCall.read(Json.parse(row.getString("call")), catalog, files.folder(id)),
        Instant.ofEpochMilli(row.getLong("created")),
        Optional.of(row.getLong("started")).filter(time -> time > 0).map(Instant::ofEpochMilli),
        Instant.ofEpochMilli(row.getLong("updated")),
        state,
        row.getString("message"),
        state == Job.State.SUCCEEDED ? 100 : 0,
        Json.parse(row.getString("results"))
            .propertyStream()
            .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().asText())));
  }

  private synchronized void change(String sql, Object... values) throws IOException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      bound(statement, values).executeUpdate();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static PreparedStatement bound(PreparedStatement statement, Object... values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  @Override
  public synchronized void close() {
    try (files) {
      database.close();
    } catch (SQLException | IOException e) {
      throw new IllegalStateException("The jobs were not closed in good order", e);
    }
  }
}
