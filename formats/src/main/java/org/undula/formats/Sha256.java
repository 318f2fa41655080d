package org.undula.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.undula.geodesy.UndulaException;

/** SHA-256 digests, in the hexadecimal form that sha256sum prints. */
public final class Sha256 {
  private Sha256() {}

  public static String of(byte[] bytes) {
    return HexFormat.of().formatHex(digest().digest(bytes));
  }

  public static String of(ByteSource content) {
    try (InputStream stream = Channels.newInputStream(content.open())) {
      return of(stream);
    } catch (IOException e) {
      throw ByteSource.unreadable(e);
    }
  }

  /** Streams the file, which may be larger than the heap. */
  public static String of(Path file) {
    try (InputStream stream = Files.newInputStream(file)) {
      return of(stream);
    } catch (IOException e) {
      throw new UndulaException(file.getFileName() + " cannot be read. Check its permissions.", e);
    }
  }

  private static String of(InputStream stream) throws IOException {
    MessageDigest digest = digest();
    new DigestInputStream(stream, digest).transferTo(OutputStream.nullOutputStream());
    return HexFormat.of().formatHex(digest.digest());
  }

  static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }
}
