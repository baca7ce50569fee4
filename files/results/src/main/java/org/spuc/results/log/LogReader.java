package org.spuc.results.log;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.SeekableFileInput;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.avro.Codec;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunEnded;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.SummaryFile;

/**
 * Reads a {@code messages.avro} of this release or an earlier one, up to the first damaged block.
 */
public final class LogReader implements Closeable {
  private final Path file;
  private final DataFileReader<Object> blocks;
  private final Codec.Reading<Entry> reading;
  private long count;
  private @Nullable Message last;
  private boolean ended;

  private @Nullable ByteBuffer checks;
  private @Nullable BinaryDecoder block;
  private long blockStart;
  private long entriesInBlock;
  private long indexInBlock;

  /** The second reader leaves the first where it is. */
  private @Nullable DataFileReader<Object> again;

  /** An entry, with the way to read it again until the reader is closed. */
  public record Found(Entry entry, Stored stored) {}

  private LogReader(Path file, DataFileReader<Object> blocks) throws IOException {
    this.file = file;
    this.blocks = blocks;
    reading = Block.CODEC.reading(blocks.getSchema());
  }

  /** Opens a log, and refuses it if its header is not sound. */
  public static LogReader open(Path log) throws IOException {
    Path file = fileOf(log);
    if (!Files.isRegularFile(file)) {
      if (Files.isRegularFile(file.resolveSibling(SummaryFile.NAME))) {
        // A study has no log until it is finished, and reading its summary says so.
        SummaryFile.read(Objects.requireNonNullElse(file.getParent(), Path.of(".")));
      }
      throw new BadInputException(file + ": the file is missing");
    }
    @Nullable SeekableFileInput input = null;
    try {
      input = new SeekableFileInput(file.toFile());
      return new LogReader(file, new DataFileReader<>(input, new GenericDatumReader<>()));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (input != null) {
        input.close();
      }
      throw damaged(file, unreadable(e), 0, null);
    }
  }

  /** Reads the whole log into memory. */
  public static List<Entry> read(Path log) {
    List<Entry> entries = new ArrayList<>();
    read(log, entries::add);
    return entries;
  }

  /** Passes on each sound entry, and then refuses the log if it is truncated or corrupt. */
  public static void read(Path log, Consumer<Entry> reader) {
    try (LogReader opened = open(log)) {
      opened.forEach((entry, stored) -> reader.accept(entry));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the log file for a path, which may name the file itself or its result folder. */
  public static Path fileOf(Path log) {
    return Files.isDirectory(log) ? log.resolve(LogFile.NAME) : log;
  }

  /** Passes on each sound entry, and then refuses the log if it is truncated or corrupt. */
  public void forEach(BiConsumer<Entry, Stored> reader) {
    for (Found found = next(); found != null; found = next()) {
      reader.accept(found.entry(), found.stored());
    }
  }

  /** Returns the next entry, or null after the last of a whole log. */
  public @Nullable Found next() {
    try {
      if (count == 0) {
        checkHeader();
      }
      return read();
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // A corrupt length makes Avro ask for more memory than there is.
      throw damaged(unreadable(e));
    }
  }

  private void checkHeader() throws IOException {
    String format = blocks.getMetaString(LogFile.FORMAT_KEY);
    if (format != null && !format.equals(LogFile.FORMAT)) {
      throw new BadInputException(
          file
              + ": its format is "
              + Findings.quote(format)
              + ", and this version of spuc reads format "
              + LogFile.FORMAT);
    }
    checks = checks();
    check(ByteBuffer.wrap(blocks.getMeta(DataFileConstants.SCHEMA)));
  }

  private static String unreadable(Throwable failure) {
    return "truncated, corrupt or not a log of spuc's"
        + (failure.getMessage() == null
            ? ""
            : " (" + failure.getMessage().lines().findFirst().orElse("") + ")");
  }

  private synchronized Entry readAgain(long start, long index) {
    try {
      if (again == null) {
        again = new DataFileReader<>(file.toFile(), new GenericDatumReader<>());
      }
      again.seek(start);
      BinaryDecoder in = decoder(again.nextBlock());
      for (long i = 0; i < index; i++) {
        reading.read(in);
      }
      return reading.read(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static BinaryDecoder decoder(ByteBuffer block) {
    return DecoderFactory.get()
        .binaryDecoder(
            block.array(), block.arrayOffset() + block.position(), block.remaining(), null);
  }

  private @Nullable Found read() throws IOException {
    while (block == null || indexInBlock == entriesInBlock) {
      if (block != null && !block.isEnd()) {
        throw damaged("corrupt: a block holds more than it says");
      }
      if (!blocks.hasNext()) {
        requireWhole();
        return null;
      }
      blockStart = blocks.previousSync();
      entriesInBlock = blocks.getBlockCount();
      indexInBlock = 0;
      ByteBuffer bytes = blocks.nextBlock();
      check(bytes);
      block = decoder(bytes);
    }
    Entry entry = reading.read(block);
    long start = blockStart;
    long index = indexInBlock++;
    count++;
    last = entry.message();

    if (last.body() instanceof RunEnded end) {

      ended |= !end.daysFollow();
    }
    return new Found(entry, () -> readAgain(start, index));
  }

  private void requireWhole() {
    if (checks != null && checks.hasRemaining()) {
      throw damaged("truncated");
    }
    if (!ended) {
      throw damaged("truncated: the run's end is not in it");
    }
  }

  private void check(ByteBuffer bytes) {

    if (checks != null && (!checks.hasRemaining() || checks.getInt() != Block.checksumOf(bytes))) {
      throw damaged("corrupt: a checksum does not match");
    }
  }

  /**
   * Returns the checksums, or null if another tool has rewritten the log, so that they no longer
   * apply.
   */
  private @Nullable ByteBuffer checks() throws IOException {
    String listed = blocks.getMetaString(LogFile.CHECKS_KEY);
    String marker = syncMarker();
    return listed != null && listed.startsWith(marker)
        ? ByteBuffer.wrap(HexFormat.of().parseHex(listed.substring(marker.length())))
        : null;
  }

  private String syncMarker() throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      BinaryDecoder header = DecoderFactory.get().binaryDecoder(stream, null);
      header.skipFixed(DataFileConstants.MAGIC.length);
      for (long pairs = header.readMapStart(); pairs > 0; pairs = header.mapNext()) {
        for (long i = 0; i < 2 * pairs; i++) {
          header.skipBytes();
        }
      }
      byte[] marker = new byte[DataFileConstants.SYNC_SIZE];
      header.readFixed(marker);
      return HexFormat.of().formatHex(marker);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    try (blocks) {
      if (again != null) {
        again.close();
      }
    }
  }

  private BadInputException damaged(String how) {
    return damaged(file, how, count, last);
  }

  private static BadInputException damaged(
      Path file, String how, long count, @Nullable Message last) {
    return new BadInputException(
        file
            + ": the log is "
            + how
            + "; "
            + count
            + " messages are readable"
            + (last == null
                ? ""
                : ", up to a "
                    + last.kind()
                    + " of round "
                    + last.round()
                    + (last.day() > 1 ? " on day " + last.day() : "")));
  }
}
