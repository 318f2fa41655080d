package org.undula.process.io;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.ProgressListener;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;
import org.undula.formats.ByteSource;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.GeoidProcessFactory;
import org.undula.process.data.DataFolder;
import org.undula.process.report.InputNames;

/** The processes, read from their declarations, for the server, the command line and the manual. */
public final class Catalog {
  private final GeoidProcessFactory factory;
  private final DataFolder data;
  private final Map<Name, Entry> described = new ConcurrentHashMap<>();

  /** One process. */
  public record Entry(
      Name name, String title, String description, List<Port> inputs, List<Port> outputs) {
    public String identifier() {
      return name.getURI();
    }

    /** Whether it does the work of RegionalGeoid without the inputs that show it. */
    public boolean isShortForm() {
      return name.getLocalPart().equals("SimpleGeoid");
    }

    public Optional<Port> input(String key) {
      return inputs.stream().filter(port -> port.name().equals(key)).findFirst();
    }

    public Optional<Port> output(String key) {
      return outputs.stream().filter(port -> port.name().equals(key)).findFirst();
    }

    public Port requireInput(String key) {
      return input(key).orElseThrow(() -> unknown("input", key, inputs));
    }

    public Port requireOutput(String key) {
      return output(key).orElseThrow(() -> unknown("output", key, outputs));
    }

    /** The refusal of an output that was asked for, and that a run did not give. */
    public UndulaException notGiven(String output) {
      return UndulaException.of(
          "%s gives no output '%s' for these inputs. Ask for another.", identifier(), output);
    }

    private UndulaException unknown(String kind, String key, List<Port> ports) {
      return UndulaException.of(
          "%s has no %s %s. Choose from %s.",
          identifier(), kind, Text.quote(key), ports.stream().map(Port::name).toList());
    }

    /** Decodes a file into the inputs. */
    public void decode(Port port, byte[] bytes, Map<String, Object> into) {
      decode(port, ByteSource.of(bytes), into);
    }

    public void decode(Port port, ByteSource content, Map<String, Object> into) {
      port.addTo(into, InputNames.naming(port.nextName(into), () -> port.decode(content)));
    }
  }

  public Catalog(DataFolder data) {
    this.data = data;
    factory = new GeoidProcessFactory(data);
  }

  private Entry entry(Name process) {
    return described.computeIfAbsent(
        process,
        name ->
            new Entry(
                name,
                factory.getTitle(name).toString(),
                factory.getDescription(name).toString(),
                factory.getParameterInfo(name).values().stream().map(Port::new).toList(),
                factory.getResultInfo(name, null).values().stream().map(Port::new).toList()));
  }

  public DataFolder data() {
    return data;
  }

  public List<Entry> entries() {
    return factory.getNames().stream().map(this::entry).toList();
  }

  /** With or without the prefix, in any case. */
  public Optional<Entry> find(String identifier) {
    return factory.getNames().stream()
        .filter(
            process ->
                Stream.of(process.getURI(), process.getLocalPart())
                    .anyMatch(name -> Text.key(name).equals(Text.key(identifier))))
        .findFirst()
        .map(this::entry);
  }

  /** Fails with an {@link UndulaException} where the request is at fault. */
  public Map<String, Object> execute(
      Entry entry, Map<String, Object> inputs, @Nullable ProgressListener listener) {
    try {
      return factory.create(entry.name).execute(inputs, listener);
    } catch (ProcessException e) {
      throw e.getCause() instanceof UndulaException cause ? cause : e;
    }
  }
}
