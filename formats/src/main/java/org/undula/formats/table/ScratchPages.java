package org.undula.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.undula.geodesy.UndulaException;

/**
 * Pages of text, of which the first few megabytes stay in the heap and the rest go to a temporary
 * file. The file goes when this object does. Once it is filled, any thread may read it.
 */
final class ScratchPages extends AbstractList<String> {
  /** In characters. */
  private static final int HELD = 4 << 20;

  /** How many bytes the files of forgotten tables may hold before the collector is called. */
  private static final long UNCOLLECTED = 1L << 30;

  private static final AtomicLong WRITTEN = new AtomicLong();

  private record Page(int index, String text) {}

  private final List<String> held = new ArrayList<>();
  private long heldLength;
  private @Nullable FileChannel file;

  /** Where each page starts in the file, and where the last one ends. */
  private long[] starts = new long[2];

  /** The pages that take two bytes a character. */
  private final BitSet wide = new BitSet();

  private int stored;
  private volatile Page last = new Page(-1, "");

  @Override
  public boolean add(String page) {
    if (heldLength < HELD) {
      heldLength += page.length();
      return held.add(page);
    }
    if (stored + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    ByteBuffer bytes = ByteBuffer.wrap(page.getBytes(ISO_8859_1));
    if (!new String(bytes.array(), ISO_8859_1).equals(page)) {
      wide.set(stored);
      bytes = ByteBuffer.allocate(Character.BYTES * page.length());
      bytes.asCharBuffer().put(page);
    }
    try {
      file = file == null ? create() : file;
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
    } catch (IOException e) {
      throw failure(e);
    }
    WRITTEN.addAndGet(bytes.limit());
    starts[stored + 1] = starts[stored] + bytes.limit();
    stored++;
    return true;
  }

  private static FileChannel create() throws IOException {
    // The collector does not see that a few dead objects fill the disk.
    if (WRITTEN.get() > UNCOLLECTED) {
      WRITTEN.set(0);
      System.gc();
    }
    return FileChannel.open(
        Files.createTempFile("undula-rows", ""),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  @Override
  public String get(int index) {
    if (index < held.size()) {
      return held.get(index);
    }
    Page page = last;
    if (page.index != index) {
      page = new Page(index, read(Objects.checkIndex(index - held.size(), stored)));
      last = page;
    }
    return page.text;
  }

  private String read(int page) {
    ByteBuffer bytes = ByteBuffer.allocate((int) (starts[page + 1] - starts[page]));
    try {
      while (bytes.hasRemaining()) {
        if (requireNonNull(file).read(bytes, starts[page] + bytes.position()) < 0) {
          throw new IOException("it was cut short");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return wide.get(page)
        ? bytes.flip().asCharBuffer().toString()
        : new String(bytes.array(), ISO_8859_1);
  }

  private static UndulaException failure(IOException cause) {
    return new UndulaException(
        "its rows do not fit in the folder for temporary files. Free some space there, or choose"
            + " another with the Java property java.io.tmpdir.",
        cause);
  }

  @Override
  public int size() {
    return held.size() + stored;
  }
}
