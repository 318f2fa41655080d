package org.undula.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.undula.geodesy.UndulaException;
import org.undula.process.report.Report;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code undula} command. It exits with 1 if the work fails, and 2 if the command is wrong. */
@Command(
    name = "undula",
    description = "Computes regional geoids from gravity data.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          ServeCommand.class,
          InspectCommand.class,
          ModelsCommand.class,
          DemsCommand.class,
          GeoidsCommand.class,
          PublishCommand.class,
          CheckCommand.class,
          CommandLine.HelpCommand.class);

  private Main() {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Undula " + Report.VERSION};
    }
  }

  public static void main(String[] arguments) {
    if (Arrays.asList(arguments).equals(List.of("--version"))) {
      System.out.println(new Version().getVersion()[0]);
      return;
    }
    System.setProperty("java.awt.headless", "true");
    Logger.getLogger("").setLevel(Level.SEVERE);
    Arrays.stream(Logger.getLogger("").getHandlers())
        .forEach(handler -> handler.setLevel(Level.SEVERE));
    System.exit(commandLine(arguments).execute(arguments));
  }

  /** Describing all commands takes half a second, so one that the arguments name stands alone. */
  private static CommandLine withCommands(List<String> arguments) {
    CommandLine undula = new CommandLine(new Main());
    String first = arguments.isEmpty() ? "" : arguments.get(0);
    if (first.equals(RunCommand.NAME)) {
      return undula.addSubcommand(RunCommand.of(arguments.stream().skip(1).findFirst()));
    }
    for (Class<?> command : COMMANDS) {
      if (command != CommandLine.HelpCommand.class
          && command.getAnnotation(Command.class).name().equals(first)) {
        return undula.addSubcommand(command);
      }
    }
    COMMANDS.forEach(undula::addSubcommand);
    return undula.addSubcommand(RunCommand.of(Optional.empty()));
  }

  static CommandLine commandLine(String... arguments) {
    return withCommands(List.of(arguments))
        .setExpandAtFiles(false)
        .setSubcommandsCaseInsensitive(true)
        .setUsageHelpLongOptionsMaxWidth(26)
        .setUsageHelpWidth(100)
        .setParameterExceptionHandler(
            (problem, words) -> {
              CommandLine command = problem.getCommandLine();
              command.getErr().println("Error: " + problem.getMessage());
              CommandLine.UnmatchedArgumentException.printSuggestions(problem, command.getErr());
              if (command.getSubcommands().isEmpty()) {
                command
                    .getErr()
                    .println("See: " + command.getCommandSpec().qualifiedName() + " --help");
              } else {
                command.usage(command.getErr());
              }
              return CommandLine.ExitCode.USAGE;
            })
        .setExecutionExceptionHandler(
            (problem, command, parsed) -> {
              if (!(problem instanceof UndulaException)) {
                throw problem;
              }
              command.getErr().println("Error: " + problem.getMessage());
              return CommandLine.ExitCode.SOFTWARE;
            });
  }
}
