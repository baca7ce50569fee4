package org.spuc.results;

import org.spuc.text.Resources;

/** The release of spuc that is running. */
public final class Version {
  public static final String NUMBER = Resources.text(Version.class, "version.txt").strip();

  private Version() {}
}
