package org.undula.process.io;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;

/** A GeoTools progress listener made of three functions. */
public final class Tracker extends NullProgressListener {
  private final Consumer<String> task;
  private final DoubleConsumer percent;
  private final BooleanSupplier cancelled;

  public Tracker(Consumer<String> task, DoubleConsumer percent, BooleanSupplier cancelled) {
    this.task = task;
    this.percent = percent;
    this.cancelled = cancelled;
  }

  /** The tracker of a run that fills the given shares of this one. */
  public Tracker part(double from, double to) {
    return new Tracker(task, done -> percent.accept(100 * from + (to - from) * done), cancelled);
  }

  @Override
  public void setTask(InternationalString name) {
    task.accept(name.toString());
  }

  @Override
  public void progress(float done) {
    percent.accept(done);
  }

  @Override
  public boolean isCanceled() {
    return cancelled.getAsBoolean();
  }
}
