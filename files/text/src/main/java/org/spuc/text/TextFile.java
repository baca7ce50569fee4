package org.spuc.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.spuc.simulator.BadInputException;

/** Reads text in whatever encoding it was saved in, with its line ends made uniform. */
public final class TextFile {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** What a lenient decoder puts in the place of bytes that it cannot read. */
  private static final char REPLACEMENT = '\uFFFD';

  private TextFile() {}

  public static String read(Path file, int limitBytes, Findings findings) {
    String text = decode(file, bytes(file, limitBytes), findings);
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(
          file + ": this is not a text file; from a spreadsheet, save it as CSV");
    }
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    // Old Windows tools end a file with Ctrl-Z.
    return text.substring(start, text.endsWith("\u001A") ? text.length() - 1 : text.length())
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** The bytes of a file, decompressed if it is gzipped. */
  public static byte[] bytes(Path file, int limitBytes) {
    try {
      if (!Files.isRegularFile(file)) {
        throw new BadInputException(
            file + (Files.exists(file) ? ": this is not a file" : ": the file is missing"));
      }
      Limits.require(file.toString(), "bytes", Files.size(file), limitBytes);
      byte[] bytes = Files.readAllBytes(file);
      if (!startsWith(bytes, 0x1F, 0x8B)) {
        return bytes;
      }
      // The size is measured first, so that refusing a file takes no memory.
      long size;
      try (InputStream in = gunzip(bytes)) {
        size = in.skip(limitBytes + 1L);
      }
      Limits.require(file.toString(), "or more bytes when decompressed", size, limitBytes);
      try (InputStream in = gunzip(bytes)) {
        return in.readAllBytes();
      }
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + describe(e));
    }
  }

  private static InputStream gunzip(byte[] bytes) throws IOException {
    return new GZIPInputStream(new ByteArrayInputStream(bytes));
  }

  /** The cause of a failure on a file, in words. */
  public static String describe(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return e instanceof NoSuchFileException
        ? "no such file or folder: " + e.getMessage()
        : Objects.requireNonNullElse(e.getMessage(), "it ends too soon");
  }

  private static String decode(Path file, byte[] bytes, Findings findings) {
    Charset marked = markedEncoding(bytes);
    if (marked == null) {
      // This takes a third of the memory that a strict decoder does, and shows any fault.
      String text = new String(bytes, UTF_8);
      if (text.indexOf(REPLACEMENT) < 0) {
        return text;
      }
    }
    try {
      return (marked == null ? UTF_8 : marked)
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes))
          .toString();
    } catch (CharacterCodingException e) {
      if (marked != null) {
        throw new BadInputException(
            file + ": it is marked as " + marked + " but is not; save it again as UTF-8");
      }
      findings.warn(
          file.toString(),
          "not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8");
      return new String(bytes, WINDOWS);
    }
  }

  /**
   * Recognises an encoding by its byte-order mark, or UTF-16 by the zero bytes in its first
   * characters. Returns null if there is no such sign.
   */
  private static @Nullable Charset markedEncoding(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    }
    if (startsWith(bytes, 0xFF, 0xFE)
        || (bytes.length >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    return startsWith(bytes, 0xFE, 0xFF)
            || (bytes.length >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0)
        ? StandardCharsets.UTF_16BE
        : null;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xFF) == prefix[i]);
  }
}
