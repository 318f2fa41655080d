package org.undula.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.undula.service.UndulaServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code undula serve}. */
@Command(name = "serve", description = "Serves the processes over WPS 1.0.0, on loopback.")
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private DataOption data;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      defaultValue = "8080",
      description = "0 takes any free port. Default: 8080.")
  private int port;

  @Option(
      names = "--allow-host",
      paramLabel = "HOST",
      description = "A host from which requests may have inputs fetched. May be repeated.")
  private List<String> allowedHosts = new ArrayList<>();

  @Override
  public Integer call() throws InterruptedException {
    try (UndulaServer server =
        new UndulaServer(
            port,
            data.existingFolder(false),
            allowedHosts.stream()
                .map(host -> host.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet()))) {
      spec.commandLine()
          .getOut()
          .println("Serving WPS at " + server.address() + "/wps (Ctrl-C stops it)");
      server.join();
    }
    return 0;
  }
}
