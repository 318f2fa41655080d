package org.undula.service.job;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Starts tasks in their order, as workers and memory allow. Tasks that a client waits for have
 * workers of their own, and small ones may pass a large one that waits for memory.
 */
final class Scheduler {
  /** A task with its estimated memory in bytes. */
  private record Entry(Runnable task, boolean waitedFor, long need) {}

  private final int workers;
  private final long budget;
  private final List<Entry> waiting = new ArrayList<>();
  private final List<Entry> running = new ArrayList<>();
  private boolean stopped;

  /** Takes the memory, in bytes, that all tasks share. */
  Scheduler(int workers, long budget) {
    this.workers = workers;
    this.budget = budget;
  }

  /** However large the need, the task runs once no other large one does. */
  synchronized void add(Runnable task, boolean waitedFor, long need) {
    waiting.add(new Entry(task, waitedFor, Math.min(need, budget - 2 * small())));
    startWhatFits();
  }

  synchronized void cancel(Runnable task) {
    waiting.removeIf(entry -> entry.task.equals(task));
    startWhatFits();
  }

  private long small() {
    return budget / 10;
  }

  private void startWhatFits() {
    boolean blocked = false;
    for (Entry entry : stopped ? List.<Entry>of() : List.copyOf(waiting)) {
      if (running.stream().filter(other -> other.waitedFor == entry.waitedFor).count() >= workers
          || (blocked && entry.need > small())) {
        continue;
      }
      if (reserved() + entry.need > budget) {
        blocked = true;
      } else {
        waiting.remove(entry);
        running.add(entry);
        Thread thread = new Thread(() -> run(entry), "undula-job");
        thread.setDaemon(true);
        thread.start();
      }
    }
  }

  private void run(Entry entry) {
    try {
      entry.task.run();
    } finally {
      synchronized (this) {
        running.remove(entry);
        startWhatFits();
        notifyAll();
      }
    }
  }

  synchronized int waiting() {
    return waiting.size();
  }

  synchronized int running() {
    return running.size();
  }

  synchronized long reserved() {
    return running.stream().mapToLong(Entry::need).sum();
  }

  /** Starts nothing more, and waits up to so long for what is running. */
  synchronized void stop(Duration patience) {
    stopped = true;
    long end = System.nanoTime() + patience.toNanos();
    try {
      while (!running.isEmpty() && end - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
