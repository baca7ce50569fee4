package org.spuc.protocol.message;

/** The ISO sets an invalid bid aside. The recipient is its sender, and the digest names it. */
public record Rejection(String digest, String reason) implements Body {
  @Override
  public String key() {
    return digest;
  }
}
