package org.spuc.text;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Clears away temporary folders. */
public final class Folders {
  private static final int ATTEMPTS = 3;

  private Folders() {}

  /**
   * Deletes a folder that this process made. What cannot be deleted is left for the system to
   * clear.
   */
  public static void deleteOwn(Path folder) {
    for (int attempt = 0; attempt < ATTEMPTS && Files.exists(folder); attempt++) {
      delete(folder.toFile());
    }
  }

  private static boolean delete(File file) {
    File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    if (children != null) {
      Arrays.stream(children).forEach(Folders::delete);
    }
    return file.delete();
  }
}
