package org.undula.cli;

import java.io.PrintWriter;
import org.undula.geodesy.Text;

/** A bar that is redrawn in place on a terminal, and printed once for each step in a log. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;

  private final PrintWriter out;
  private final boolean terminal;
  private String task = "";
  private int percent;

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  ProgressBar(PrintWriter out) {
    this.out = out;
    terminal = System.console() != null;
  }

  void task(String name) {
    if (!name.equals(task)) {
      task = name;
      draw();
    }
  }

  void percent(double done) {
    boolean moved = (int) done != percent;
    percent = (int) done;
    if (moved && terminal) {
      draw();
    }
  }

  private void draw() {
    String bar =
        Text.format("[%-" + WIDTH + "s] %3d%% ", "#".repeat(percent * WIDTH / 100), percent);
    out.print(terminal ? Text.format("\r%s%-36s", bar, task) : bar + task + "\n");
    out.flush();
  }

  @Override
  public void close() {
    if (percent == 100) {
      task("Done");
    }
    if (terminal && !task.isEmpty()) {
      out.println();
    }
  }
}
