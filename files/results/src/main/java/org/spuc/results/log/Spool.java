package org.spuc.results.log;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.UUID;
import org.spuc.protocol.message.Entry;

/**
 * Keeps a run's entries in a temporary file, as the blocks of its log. The log itself can only be
 * written at the end, since its order depends on all the entries and its header holds their
 * checksums. The system deletes the file even if the process is killed.
 */
public final class Spool implements LogStore, Closeable {
  private final FileChannel file;
  private long size;

  private Spool(FileChannel file) {
    this.file = file;
  }

  /** Opens a spool in a folder that exists. */
  public static Spool in(Path folder) throws IOException {
    return new Spool(
        FileChannel.open(
            folder.resolve(".spuc-" + UUID.randomUUID()),
            CREATE_NEW,
            READ,
            WRITE,
            DELETE_ON_CLOSE));
  }

  @Override
  public synchronized Stored store(Entry entry) {
    Block block = Block.of(entry);
    ByteBuffer bytes = block.deflated();
    Stored stored = new Spooled(file, size, bytes.remaining(), block.checksum());
    try {
      while (bytes.hasRemaining()) {
        size += file.write(bytes, size);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return stored;
  }

  private record Spooled(FileChannel file, long position, int length, int checksum)
      implements Stored {
    @Override
    public Block block() throws IOException {
      ByteBuffer bytes = ByteBuffer.allocate(length);
      while (bytes.hasRemaining()) {
        if (file.read(bytes, position + bytes.position()) < 0) {
          throw new EOFException("the temporary file of the log ends too soon");
        }
      }
      return new Block(bytes.flip(), checksum);
    }

    @Override
    public Entry get() {
      try {
        return block().entry();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
