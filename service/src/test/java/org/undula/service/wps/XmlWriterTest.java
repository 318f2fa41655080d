package org.undula.service.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.formats.FileContent;
import org.undula.formats.Xml;
import org.w3c.dom.Element;

class XmlWriterTest {
  @Test
  void aLongFileComesWholeAsTextAndAsBase64(@TempDir Path folder) throws IOException {
    String text = "<&𝜁é".repeat(20_000);
    Path file = Files.writeString(folder.resolve("points"), text);
    FileContent document =
        new XmlWriter()
            .open("outputs")
            .embed("coded", XmlWriter.base64(FileContent.of(file)))
            .embed("text", XmlWriter.escaped(file))
            .close()
            .document();
    Element root = Xml.parse(document.bytes());
    assertThat(Xml.child(root, "text").orElseThrow().getTextContent()).isEqualTo(text);
    assertThat(Base64.getDecoder().decode(Xml.child(root, "coded").orElseThrow().getTextContent()))
        .isEqualTo(Files.readAllBytes(file));
  }
}
