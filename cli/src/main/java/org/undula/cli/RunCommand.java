package org.undula.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.formats.Numbers;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.DataFolder;
import org.undula.process.io.Catalog;
import org.undula.process.io.Format;
import org.undula.process.io.Port;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** {@code undula run PROCESS}: one subcommand for each process, made from its declaration. */
final class RunCommand implements Runnable {
  static final String NAME = "run";

  private final Catalog.Entry process;
  private final DataOption data = new DataOption();
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  private RunCommand(Catalog.Entry process) {
    this.process = process;
    spec.name(process.name().getLocalPart()).addMixin("data", CommandSpec.forAnnotatedObject(data));
    spec.usageMessage()
        .description(process.description())
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .footer(
            "%nOutputs: "
                + process.outputs().stream()
                    .map(port -> port.fileName(port.fileFormat()))
                    .collect(Collectors.joining(", ")));
    spec.addOption(
        OptionSpec.builder("--out")
            .paramLabel("DIR")
            .type(Path.class)
            .required(true)
            .description("The folder to write to.")
            .build());
    spec.addOption(
        OptionSpec.builder("--format")
            .paramLabel("LIST")
            .type(String.class)
            .description(
                "Further formats for rasters, beside GeoTIFF: any of "
                    + furtherFormats("and")
                    + ", with commas.")
            .build());
    spec.addOption(
        OptionSpec.builder(Replay.FLAG)
            .paramLabel("FILE")
            .type(Path.class)
            .description("Repeats the run that wrote this request.json. Other flags override it.")
            .build());
    process.inputs().forEach(port -> spec.addOption(option(port)));
    spec.usageMessage()
        .sectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, this::optionsByGroup);
  }

  private static OptionSpec option(Port port) {
    OptionSpec.Builder option =
        OptionSpec.builder(flag(port))
            .paramLabel(valueLabel(port))
            .type(String.class)
            .description(port.help().replace("%", "%%"));
    if (port.isDem()) {
      option
          .type(List.class)
          .auxiliaryTypes(String.class)
          .arity("1..*")
          .description(port.help() + " Here also a folder of tiles, or several files.");
    } else if (port.isRepeatable()) {
      option
          .type(List.class)
          .auxiliaryTypes(String.class)
          .arity(port.kind() == Port.Kind.LITERAL ? "1" : "1..*");
    }
    return (port.isSwitch() ? option.arity("0..1").fallbackValue("true") : option).build();
  }

  private static String valueLabel(Port port) {
    return switch (port.kind()) {
      case POINTS, GRID -> "FILE";
      case GEOMETRY -> "POLYGON";
      case LITERAL -> {
        if (!port.listedChoices().isEmpty()) {
          yield "LIST";
        }
        yield port.choices().isEmpty() ? port.valueType().name() : "CHOICE";
      }
    };
  }

  /** Headings for the help alone: picocli's own groups would change how flags are parsed. */
  private String optionsByGroup(Help help) {
    Map<String, String> headings = new HashMap<>();
    process.inputs().forEach(port -> headings.put(flag(port), port.group()));
    Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();
    for (OptionSpec option : spec.options()) {
      groups
          .computeIfAbsent(
              headings.getOrDefault(option.longestName(), ""), any -> new ArrayList<>())
          .add(option);
    }
    StringBuilder text = new StringBuilder();
    groups.forEach(
        (heading, options) ->
            text.append(heading.isEmpty() ? "" : help.createHeading("%n%s:%n", heading))
                .append(help.optionListExcludingGroups(options)));
    return text.toString();
  }

  /** With the process that a word names, or else with all. */
  static CommandLine of(Optional<String> word) {
    CommandSpec run = CommandSpec.create().name(NAME);
    run.usageMessage()
        .description(
            "Runs one process and writes its outputs to a folder.",
            "To repeat a run: undula run --request FILE [--input value ...] --out DIR")
        .synopsisSubcommandLabel("PROCESS [--input value ...] --out DIR")
        .commandListHeading("Processes:%n");
    Catalog processes = new Catalog(DataFolder.fromEnvironment());
    for (Catalog.Entry process :
        word.flatMap(processes::find).map(List::of).orElseGet(processes::entries)) {
      run.addSubcommand(process.name().getLocalPart(), new RunCommand(process).spec);
    }
    run.preprocessor(new RunArguments(processes));
    return new CommandLine(run);
  }

  static String flag(Port port) {
    return "--" + port.name().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  @Override
  public void run() {
    Map<Port, List<String>> given = new LinkedHashMap<>();
    for (Port port : process.inputs()) {
      Object value = spec.findOption(flag(port)).getValue();
      if (value instanceof List<?> values && !values.isEmpty()) {
        given.put(port, values.stream().map(String::valueOf).toList());
      } else if (value instanceof String text) {
        given.put(port, List.of(text));
      }
    }
    Optional<Replay> replay =
        Optional.ofNullable(spec.findOption(Replay.FLAG).<Path>getValue())
            .map(file -> Replay.of(file, process, spec.commandLine()));
    String formats =
        Optional.ofNullable(spec.findOption("--format").<String>getValue())
            .or(() -> replay.map(Replay::formats))
            .orElse("");
    new FolderRun(spec.commandLine(), spec.findOption("--out").getValue(), formats(formats), replay)
        .run(
            data.existingFolder(true).fetchingDems(true),
            new RunInputs(
                process, replay.map(earlier -> earlier.overriddenBy(given)).orElse(given)));
  }

  /**
   * The formats beside GeoTIFF: first those with a name of one word, then the rest by extension.
   */
  private static String furtherFormats(String conjunction) {
    Predicate<Format> oneWord = format -> !format.name().contains("_");
    List<Format> further =
        Format.RASTERS.stream().filter(format -> format != Format.GEOTIFF).toList();
    List<String> words =
        Stream.concat(
                further.stream().filter(oneWord).map(format -> Text.key(format.name())),
                further.stream().filter(oneWord.negate()).map(Format::extension))
            .toList();
    int last = words.size() - 1;
    return String.join(", ", words.subList(0, last)) + " " + conjunction + " " + words.get(last);
  }

  private static List<Format> formats(String list) {
    return Arrays.stream(Numbers.words(list.replace(',', ' ')))
        .map(
            name ->
                Format.RASTERS.stream()
                    .filter(
                        format ->
                            format.extension().equalsIgnoreCase(name)
                                || Text.key(format.name()).equals(Text.key(name)))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            UndulaException.of(
                                "--format: %s is not a format. Write %s.",
                                Text.quote(name), furtherFormats("or"))))
        .toList();
  }
}
