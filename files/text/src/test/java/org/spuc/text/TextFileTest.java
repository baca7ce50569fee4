package org.spuc.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  @TempDir Path path;

  private final Findings findings = new Findings();

  private String read(byte[] bytes) throws IOException {
    return TextFile.read(Files.write(path.resolve("file"), bytes), 1000, findings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkTellsTheEncodingAndLineEndsBecomeUniform(String charset) throws IOException {
    assertThat(read("\uFEFFSüd\r\nNord\rOst\n".getBytes(Charset.forName(charset))))
        .isEqualTo("Süd\nNord\nOst\n");
    assertThat(findings.warnings()).isEmpty();
  }

  @Test
  void textThatIsNotUtf8IsReadAsWindows1252WithAWarning() throws IOException {
    assertThat(read(new byte[] {'S', (byte) 0xFC, 'd'})).isEqualTo("Süd");
    assertThat(findings.warnings()).singleElement().asString().contains("Windows-1252");
  }

  @Test
  void theSizeLimitAppliesAfterDecompression() throws IOException {
    assertThat(read(gzipped("x".repeat(1000)))).hasSize(1000);
    assertThatThrownBy(() -> read(gzipped("x".repeat(1001))))
        .hasMessageContaining("when decompressed");
  }

  private static byte[] gzipped(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream zip = new GZIPOutputStream(bytes)) {
      zip.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
