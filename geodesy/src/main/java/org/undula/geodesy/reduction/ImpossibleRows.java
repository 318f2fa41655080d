package org.undula.geodesy.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/**
 * Gathers the rows of a survey that cannot be right. A few are slips, and are left out. Many point
 * to a wrong unit, column or CRS, which spoils the other rows too, so they stop the run.
 */
public final class ImpossibleRows {
  private final int rows;
  private final List<String> labels = new ArrayList<>();
  private @Nullable UndulaException first;

  /** Among so many rows. */
  public ImpossibleRows(int rows) {
    this.rows = rows;
  }

  /** One row in twenty; of a short table five rows, but no more than one in five. */
  private static int mostAmong(int rows) {
    return Math.max(rows / 20, Math.min(5, rows / 5));
  }

  /** Empty if the reader refuses the row, with a message that names it. */
  public <T> Optional<T> attempt(String label, Supplier<T> reader) {
    try {
      return Optional.of(reader.get());
    } catch (UndulaException fault) {
      first = first == null ? fault : first;
      labels.add(label);
      requireFewAmong(rows);
      return Optional.empty();
    }
  }

  /** Fails with the first row's fault, if they are many among so many rows. */
  public void requireFewAmong(int count) {
    if (first != null && labels.size() > mostAmong(count)) {
      throw labels.size() == 1
          ? first
          : UndulaException.of(
              "%s At least %d of the %d rows are impossible, too many to leave out.",
              String.valueOf(first.getMessage()), labels.size(), count);
    }
  }

  public List<String> labels() {
    return List.copyOf(labels);
  }

  /** Empty if there are none. */
  public Optional<String> warning() {
    return Optional.ofNullable(first)
        .map(UndulaException::getMessage)
        .map(
            fault ->
                Text.format(
                    "%d impossible {row was left out|rows were left out. The first}: %s",
                    labels.size(), fault));
  }
}
