package org.spuc.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.spuc.simulator.BadInputException;

/**
 * Writes a set of files into a folder, either all of them or none. They are written to a temporary
 * folder and then moved in. The only files ever replaced are those of an earlier result.
 */
public final class OutputFolder {
  /** Writes one file. */
  public interface Content {
    void writeTo(Path file) throws IOException;

    static Content of(Object text) {
      return file -> Files.writeString(file, text.toString());
    }
  }

  private final Path folder;

  private OutputFolder(Path folder) {
    this.folder = folder;
  }

  /**
   * Checks that a folder can take a result with these files. Commands call this first, so that they
   * do not make a run that cannot be saved.
   */
  public static OutputFolder forResult(Path folder, Collection<String> names) {
    Set<String> earlier = earlierResult(folder);
    return checked(
        folder,
        names.stream()
            .filter(name -> !earlier.contains(name) || !Files.isRegularFile(folder.resolve(name)))
            .toList());
  }

  /** Checks that a folder can be written and holds none of these files. */
  public static OutputFolder checked(Path folder, Collection<String> names) {
    Path existing = nearestExisting(folder);
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new BadInputException(
          folder
              + ": cannot be written: "
              + existing
              + " is not "
              + (Files.isDirectory(existing) ? "writable" : "a folder"));
    }
    List<String> taken = names.stream().filter(name -> Files.exists(folder.resolve(name))).toList();
    if (!taken.isEmpty()) {
      throw new BadInputException(
          folder
              + ": it already holds "
              + Words.some(taken, 3)
              + ", which spuc will not overwrite; choose another folder");
    }
    return new OutputFolder(folder);
  }

  /** The files that an earlier result in the folder says that it wrote. */
  private static Set<String> earlierResult(Path folder) {
    try {
      return SummaryFile.readEvenIfUnfinished(folder)
          .path("files")
          .valueStream()
          .map(name -> name.asText())
          .collect(Collectors.toSet());
    } catch (BadInputException noEarlierResult) {
      return Set.of();
    }
  }

  private static Path nearestExisting(Path path) {
    Path existing = path.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    return existing;
  }

  public Path path() {
    return folder;
  }

  /** Lists the files of an earlier result that a new result with these files would not replace. */
  public List<String> leftovers(Collection<String> names) {
    return earlierResult(folder).stream()
        .filter(
            name ->
                !names.contains(name)
                    && name.matches("(\\w+/)?\\w+\\.\\w+")
                    && Files.exists(folder.resolve(name)))
        .sorted()
        .toList();
  }

  /** The folder if it exists, or else the nearest one above it: a place for temporary files. */
  public Path nearby() {
    return nearestExisting(folder);
  }

  /** Every file is finished or given up before a failure is thrown, so that none appears later. */
  private static void writeAll(List<String> names, Map<String, Content> files, Path staging)
      throws IOException {
    List<CompletableFuture<Void>> writing = new ArrayList<>();
    ExecutorService threads =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      for (String name : names) {
        Content content = requireNonNull(files.get(name));
        writing.add(
            CompletableFuture.runAsync(() -> write(content, staging.resolve(name)), threads));
      }
      CompletableFuture.allOf(writing.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException failure) {
        throw failure.getCause();
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    } finally {
      threads.shutdown();
    }
  }

  private static void write(Content content, Path file) {
    try {
      Files.createDirectories(file.resolveSibling("."));
      content.writeTo(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Writes the files on every core, and then moves them into the folder in the order of the map.
   * The last is written after all the others, so it may read them.
   */
  public void write(Map<String, Content> files) throws IOException {
    Path staging =
        Files.createDirectory(nearestExisting(folder).resolve(".spuc-" + UUID.randomUUID()));
    try {
      List<String> names = List.copyOf(files.keySet());
      int last = Math.max(0, names.size() - 1);
      writeAll(names.subList(0, last), files, staging);
      writeAll(names.subList(last, names.size()), files, staging);
      if (!Files.exists(folder)) {
        Files.createDirectories(folder.toAbsolutePath().resolveSibling("."));
        Files.move(staging, folder, StandardCopyOption.ATOMIC_MOVE);
        return;
      }
      for (String name : files.keySet()) {
        Files.createDirectories(folder.resolve(name).resolveSibling("."));
        Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      Folders.deleteOwn(staging);
    }
  }
}
