package org.spuc.results.log;

import java.io.IOException;
import java.util.function.Supplier;
import org.spuc.protocol.message.Entry;

/** An entry of a log that can be read again when it is needed, so that it need not be in memory. */
public interface Stored extends Supplier<Entry> {
  /** The entry as a block of a log file. */
  default Block block() throws IOException {
    return Block.of(get());
  }

  /** The checksum of that block. */
  default int checksum() throws IOException {
    return block().checksum();
  }
}
