package org.spuc.results.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.spuc.results.day.Accounts;
import org.spuc.results.run.RunRecord;

/**
 * What a study's page may need of one day: its figures, and then each {@link DayPart}. Each is JSON
 * that is compressed on its own, so that the page can take any of them as it is.
 */
final class PackedDay {
  private final List<byte[]> pieces = new ArrayList<>();

  /** Each piece follows its length. */
  PackedDay(byte[] bytes) {
    for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
      byte[] piece = new byte[rest.getInt()];
      rest.get(piece);
      pieces.add(piece);
    }
  }

  static byte[] pack(RunRecord record, Accounts accounts, JsonNode summary) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater();
    try {
      append(DayFigures.of(record.result(), accounts, summary), deflater, bytes);
      for (DayPart part : DayPart.values()) {
        append(part.of(record, accounts, summary), deflater, bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return bytes.toByteArray();
  }

  private static void append(Object value, Deflater deflater, OutputStream bytes)
      throws IOException {
    ByteArrayOutputStream piece = new ByteArrayOutputStream();
    deflater.reset();
    try (OutputStream out = new DeflaterOutputStream(piece, deflater)) {
      out.write(Page.json(value).getBytes(UTF_8));
    }
    new DataOutputStream(bytes).writeInt(piece.size());
    piece.writeTo(bytes);
  }

  DayFigures.WithGencos figures() throws IOException {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(pieces.get(0)))) {
      return Page.JSON.readValue(in, DayFigures.WithGencos.class);
    }
  }

  /** Each part as the page holds it, in Base64. */
  Map<DayPart, String> parts() {
    Map<DayPart, String> parts = new EnumMap<>(DayPart.class);
    for (DayPart part : DayPart.values()) {
      parts.put(part, Base64.getEncoder().encodeToString(pieces.get(1 + parts.size())));
    }
    return parts;
  }
}
