package org.spuc.protocol.avro;

import java.io.IOException;

/** A message is of a kind that a later release added. */
public final class UnknownKindException extends IOException {
  UnknownKindException(String kind) {
    super("this release does not know the kind " + kind);
  }
}
