package org.undula.geodesy;

import java.util.function.Supplier;

/** A request that cannot be met. The message says where, what was found and what to do. */
public class UndulaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UndulaException(String message) {
    super(message);
  }

  public UndulaException(String message, Throwable cause) {
    super(message, cause);
  }

  public static UndulaException of(String format, Object... arguments) {
    return new UndulaException(Text.format(format, arguments));
  }

  /** Runs a step, and puts the name of the input that it reads before any error's message. */
  public static <T> T naming(String input, Supplier<T> step) {
    try {
      return step.get();
    } catch (UndulaException e) {
      String message = String.valueOf(e.getMessage());
      if (message.startsWith("Input '")) {
        throw e;
      }
      throw new UndulaException("Input '" + input + "': " + message, e);
    }
  }
}
