package org.spuc.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Folders;
import org.spuc.text.OutputFolder;

/** The hidden folder in which a study keeps what it needs only until it is finished. */
final class WorkingFiles {
  static final String FOLDER = ".spuc_study";

  private WorkingFiles() {}

  /** Puts a file of the result folder in place whole, or leaves it as it was. */
  static void replace(Path folder, String name, OutputFolder.Content content) throws IOException {
    Path draft = folder.resolve(FOLDER).resolve("draft");
    Files.deleteIfExists(draft);
    content.writeTo(draft);
    Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  /**
   * Keeps other processes from the folder until the returned file is closed. The system releases it
   * even if the process is killed.
   */
  static Closeable lock(Path folder) throws IOException {
    FileChannel file =
        FileChannel.open(
            Files.createDirectories(folder.resolve(FOLDER)).resolve("lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE);
    if (!acquire(file)) {
      file.close();
      throw new BadInputException(folder + ": another study is being written to it now");
    }
    return file;
  }

  private static boolean acquire(FileChannel file) {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    } catch (IOException noLocksOnThisFileSystem) {
      return true;
    }
  }

  /** The checkpoint goes first, so that none is left without the files that it describes. */
  static void delete(Path folder) throws IOException {
    Checkpoint.deleteIn(folder);
    Folders.deleteOwn(folder.resolve(FOLDER));
  }
}
