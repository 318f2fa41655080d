package org.undula.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs command after command, to spare the tests a JVM for each. The files are FIFOs. */
final class Commands {
  public static void main(String[] none) throws IOException {
    while (true) {
      String[] arguments = Files.readString(Path.of("arguments")).split("\0");
      StringWriter printed = new StringWriter();
      PrintWriter writer = new PrintWriter(printed, true);
      int code = Main.commandLine(arguments).setOut(writer).setErr(writer).execute(arguments);
      Files.writeString(Path.of("answer"), code + "\n" + printed);
    }
  }
}
