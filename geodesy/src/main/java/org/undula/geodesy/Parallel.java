package org.undula.geodesy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on every core. The calling thread works too and alone reports progress; no
 * thread outlives the call, whether it ends, fails or is cancelled.
 */
public final class Parallel {
  /**
   * Set while a thread shares the cores with others, so that its own tasks start no more threads.
   */
  private static final ThreadLocal<Boolean> SHARING = ThreadLocal.withInitial(() -> false);

  private static final int BATCH = 256;

  private final int count;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  private Parallel(int count) {
    this.count = count;
  }

  public static void forEach(int count, Progress progress, IntConsumer task) {
    withWorkers(count, progress, () -> task);
  }

  /** As {@link #forEach}, for tasks so short that sharing them out singly would cost as much. */
  public static void inBatches(int count, Progress progress, IntConsumer task) {
    forEach(
        (count + BATCH - 1) / BATCH,
        progress,
        batch -> {
          for (int i = batch * BATCH; i < Math.min(count, (batch + 1) * BATCH); i++) {
            task.accept(i);
          }
        });
  }

  /** As {@link #forEach}, with one worker made for each thread, which may hold scratch space. */
  public static void withWorkers(int count, Progress progress, Supplier<IntConsumer> workers) {
    new Parallel(count).run(progress, workers);
  }

  /** Does work that would take every core on the calling thread alone. */
  public static <T> T onOneCore(Supplier<T> work) {
    boolean before = SHARING.get();
    SHARING.set(true);
    try {
      return work.get();
    } finally {
      SHARING.set(before);
    }
  }

  private void run(Progress progress, Supplier<IntConsumer> workers) {
    List<Thread> helpers = new ArrayList<>();
    int threads = SHARING.get() ? 1 : Math.min(count, Runtime.getRuntime().availableProcessors());
    for (int i = 1; i < threads; i++) {
      Thread helper = new Thread(() -> work(Progress.NONE, workers, true), "undula-worker");
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    work(progress, workers, threads > 1);
    helpers.forEach(this::await);
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw (RuntimeException) thrown;
    }
    progress.update(1);
  }

  private void work(Progress progress, Supplier<IntConsumer> workers, boolean shares) {
    try {
      if (shares) {
        SHARING.set(true);
      }
      IntConsumer worker = workers.get();
      for (int i = next.getAndIncrement();
          i < count && failure.get() == null;
          i = next.getAndIncrement()) {
        progress.update((double) i / count);
        worker.accept(i);
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    } finally {
      if (shares) {
        SHARING.remove();
      }
    }
  }

  private void await(Thread helper) {
    boolean interrupted = false;
    while (helper.isAlive()) {
      try {
        helper.join();
      } catch (InterruptedException e) {
        interrupted = true;
        failure.compareAndSet(null, new CancellationException("The computation was interrupted."));
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
