package org.undula.service.http;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undula.formats.FileContent;

/**
 * Answers for content that changes only with its tag: conditional requests and byte ranges (RFC
 * 9110).
 */
public final class StaticContent {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d{1,18})?-(\\d{1,18})?");

  private StaticContent() {}

  /** The whole reply is made only if the client lacks it. Several ranges at once get it whole. */
  public static Reply answer(Inbound request, String tag, Supplier<Reply> whole) {
    String quoted = "\"" + tag + "\"";
    Reply reply =
        request.header("if-none-match").contains(quoted) ? Reply.text(304, "") : whole.get();
    boolean same =
        request.header("if-range").isEmpty() || request.header("if-range").equals(quoted);
    Matcher range = RANGE.matcher(request.header("range"));
    return (reply.status() == 200 && same && range.matches() ? part(reply, range) : reply)
        .with("ETag", quoted)
        .with("Accept-Ranges", "bytes")
        .with("Cache-Control", "no-cache");
  }

  private static Reply part(Reply whole, Matcher range) {
    byte[] bytes = whole.body().bytes();
    int length = bytes.length;
    long bound = range.group(2) == null ? length : Long.parseLong(range.group(2));
    boolean suffix = range.group(1) == null;
    long first = suffix ? Math.max(0, length - bound) : Long.parseLong(range.group(1));
    long last = suffix ? length - 1 : Math.min(length - 1, bound);
    if (first > last) {
      throw new Refusal(
          416,
          "The file has " + length + " bytes. Ask for a range within them.",
          Map.of("Content-Range", "bytes */" + length));
    }
    return new Reply(
            206,
            whole.mediaType(),
            FileContent.of(Arrays.copyOfRange(bytes, (int) first, (int) last + 1)),
            whole.headers(),
            whole.tidying())
        .with("Content-Range", "bytes " + first + "-" + last + "/" + length);
  }
}
