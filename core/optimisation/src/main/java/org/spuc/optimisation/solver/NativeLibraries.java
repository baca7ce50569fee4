package org.spuc.optimisation.solver;

import com.google.ortools.Loader;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Loads the solvers. OR-Tools' own loader unpacks 60 MB at every start and leaves it behind when a
 * process is killed, so where {@code spuc.cache} names a folder they are unpacked there once.
 */
final class NativeLibraries {
  private static boolean loaded;

  private NativeLibraries() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      String cache = System.getProperty("spuc.cache");
      // Windows needs the libraries loaded one by one, in an order that only OR-Tools knows.
      if (cache == null || Platform.isWindows() || !loadCached(Path.of(cache))) {
        Loader.loadNativeLibraries();
      }
    } catch (UnsatisfiedLinkError e) {
      String hint =
          Platform.isWindows()
              ? ". They need a recent Visual C++ runtime, which an older msvcp140.dll in the JDK's"
                  + " bin folder hides"
              : "";
      throw new SolverException("the solvers cannot be loaded here: " + e.getMessage() + hint, e);
    }
    loaded = true;
  }

  private static boolean loadCached(Path cache) {
    String folder = "ortools-" + Platform.RESOURCE_PREFIX + "/";
    String library = System.mapLibraryName("jniortools");
    URL url = Loader.class.getClassLoader().getResource(folder + library);
    try {
      if (url == null || !(url.openConnection() instanceof JarURLConnection connection)) {
        return false;
      }
      Path target = cache.resolve("solvers-" + Long.toHexString(connection.getJarEntry().getCrc()));
      if (!Files.isDirectory(target)) {
        unpack(connection.getJarFile(), folder, target);
      }
      System.load(target.resolve(library).toAbsolutePath().toString());
      return true;
    } catch (IOException | UnsatisfiedLinkError e) {
      return false; // An unusable cache only costs time.
    }
  }

  private static void unpack(JarFile jar, String folder, Path target) throws IOException {
    Path staging =
        Files.createTempDirectory(Files.createDirectories(target.resolveSibling(".")), "unpacking");
    List<Path> written = new ArrayList<>();
    for (JarEntry entry : Collections.list(jar.entries())) {
      if (entry.getName().startsWith(folder) && !entry.isDirectory()) {
        try (InputStream in = jar.getInputStream(entry)) {
          Path file = staging.resolve(Path.of(entry.getName()).getFileName());
          Files.copy(in, file);
          written.add(file);
        }
      }
    }
    try {
      Files.move(staging, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException anotherProcessWasFirst) {
      for (Path file : written) {
        Files.delete(file);
      }
      Files.delete(staging);
    }
  }
}
