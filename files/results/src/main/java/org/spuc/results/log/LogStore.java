package org.spuc.results.log;

import org.spuc.protocol.message.Entry;

/** A place for the entries of a run while it goes on. */
public interface LogStore {
  /** For small markets. A {@link Spool} serves those of any size. */
  LogStore IN_MEMORY = entry -> () -> entry;

  Stored store(Entry entry);
}
