package org.spuc.protocol;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.message.Kind;

/**
 * The messages that a reader has a use for. The bodies of all others are never decoded.
 *
 * @param recipients accepts the GENCOs whose own messages it reads; a message with no recipient is
 *     for every reader
 */
public record Interest(Set<Kind> kinds, Predicate<String> recipients) {
  public static final Interest ALL = new Interest(EnumSet.allOf(Kind.class), genco -> true);

  public Interest {
    kinds = Set.copyOf(kinds);
  }

  /** The same interest, but not in this kind. */
  public Interest without(Kind kind) {
    Set<Kind> rest = EnumSet.noneOf(Kind.class);
    rest.addAll(kinds);
    rest.remove(kind);
    return new Interest(rest, recipients);
  }

  /** The same kinds, for these GENCOs only. */
  public Interest addressedTo(Set<String> gencos) {
    return new Interest(kinds, Set.copyOf(gencos)::contains);
  }

  /** A fragment is of interest until its first piece shows the kind of the whole. */
  boolean covers(Kind kind, @Nullable String recipient) {
    return (kind == Kind.FRAGMENT || kinds.contains(kind))
        && (recipient == null || recipients.test(recipient));
  }
}
