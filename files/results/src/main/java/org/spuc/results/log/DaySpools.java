package org.spuc.results.log;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.spuc.protocol.message.Entry;

/** A spool for each day that is being recorded, so that a finished day gives its space back. */
public final class DaySpools implements Closeable {
  private final Path folder;
  private final NavigableMap<Integer, Spool> spools = new TreeMap<>();

  /** Keeps the spools in a folder that exists. */
  public DaySpools(Path folder) {
    this.folder = folder;
  }

  public synchronized Stored store(int day, Entry entry) {
    try {
      Spool spool = spools.get(day);
      if (spool == null) {
        spool = Spool.in(folder);
        spools.put(day, spool);
      }
      return spool.store(entry);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Forgets the entries of this day and of those before it. */
  public synchronized void release(int day) throws IOException {
    Map<Integer, Spool> finished = spools.headMap(day, true);
    for (Spool spool : finished.values()) {
      spool.close();
    }
    finished.clear();
  }

  @Override
  public void close() throws IOException {
    release(Integer.MAX_VALUE);
  }
}
