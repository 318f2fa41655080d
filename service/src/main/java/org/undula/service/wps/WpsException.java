package org.undula.service.wps;

import java.util.Map;
import java.util.function.Supplier;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.service.http.Refusal;
import org.undula.service.http.Reply;

/** A request that is wrong as WPS, with its OWS exception code and the parameter at fault. */
final class WpsException extends Refusal {
  static final String NO_APPLICABLE_CODE = "NoApplicableCode";

  private static final long serialVersionUID = 1L;

  private final String code;
  private final String locator;

  WpsException(int status, String code, String locator, String message) {
    super(status, message, Map.of());
    this.code = code;
    this.locator = locator;
  }

  static WpsException invalid(String locator, String format, Object... arguments) {
    return new WpsException(400, "InvalidParameterValue", locator, Text.format(format, arguments));
  }

  /** Runs a step, and blames a parameter for its error. */
  static <T> T at(String locator, Supplier<T> step) {
    try {
      return step.get();
    } catch (UndulaException e) {
      throw invalid(locator, "%s", String.valueOf(e.getMessage()));
    }
  }

  static WpsException missing(String locator) {
    return new WpsException(
        400, "MissingParameterValue", locator, "The request has no " + locator + ". Add it.");
  }

  void write(XmlWriter xml) {
    xml.open("ows:ExceptionReport", "version", "1.0.0", "xml:lang", "en");
    xml.open("ows:Exception", "exceptionCode", code, "locator", locator)
        .leaf("ows:ExceptionText", reason())
        .close()
        .close();
  }

  Reply reply() {
    XmlWriter xml = new XmlWriter();
    write(xml);
    return Reply.xml(status(), xml.document());
  }
}
