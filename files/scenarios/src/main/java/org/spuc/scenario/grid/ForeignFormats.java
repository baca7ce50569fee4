package org.spuc.scenario.grid;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Limits;

/**
 * Recognises the files of tools that spuc does not read, so that the refusal can name the tool and
 * the way round. It only looks at bytes: a pickle, for one, is never loaded.
 */
public final class ForeignFormats {
  private static final int HEAD_BYTES = 1 << 16;

  private static final String PANDAPOWER =
      "; in pandapower, save it as a MATPOWER case with to_mpc(net, \"case.mat\", init=\"flat\"),"
          + " and give spuc that file";
  private static final String PYPSA =
      "; PyPSA writes no format that spuc reads, so take its tables (export_to_csv_folder) and put"
          + " the buses, lines, generators and loads into a scenario's tables, as docs/importing.md"
          + " describes";
  private static final String EGRET =
      "; Egret writes no format that spuc reads, so give spuc the MATPOWER, pglib-uc or RTS-GMLC"
          + " source that the model was made from, or put its elements into a scenario's tables";

  /** Python writes NaN and Infinity into JSON. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxDocumentLength(Limits.NETWORK_BYTES).build())
          .build();

  private ForeignFormats() {}

  /** Throws if the file or folder is one of Egret, PyPSA or pandapower. */
  public static void refuse(Path path) {
    try {
      if (Files.isDirectory(path)) {
        refuseFolder(path);
      } else if (Files.isRegularFile(path)) {
        refuseFile(path);
      }
    } catch (IOException e) {
      // The file is damaged, and the reader of its format will say how.
    }
  }

  private static void refuseFolder(Path folder) {
    Predicate<String> has = name -> Files.exists(folder.resolve(name));
    if (!has.test("scenario.yaml")
        && has.test("buses.csv")
        && Stream.of("network.csv", "snapshots.csv", "generators.csv").anyMatch(has)) {
      throw refusal(folder, "a PyPSA folder of CSV files", PYPSA);
    }
  }

  private static void refuseFile(Path file) throws IOException {
    String head;
    try (InputStream in = open(file)) {
      head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
    }
    if (head.matches("(?s)(\\x89HDF|CDF[\\x01\\x02\\x05]).*")) {
      throw refusal(file, "a netCDF or HDF5 file, such as PyPSA writes", PYPSA);
    } else if (head.matches("(?s)\\x80[\\x02-\\x05].*")) {
      throw refusal(file, "a Python pickle, such as pandapower writes", PANDAPOWER);
    } else if (head.startsWith("PK")) {
      refuseWorkbook(file);
    } else if (head.matches("(?s)[\\s\\x00\\xEF\\xBB\\xBF\\xFE\\xFF]*+\\{.*")) {
      Set<String> keys = topKeys(file);
      if (keys.containsAll(Set.of("elements", "system"))) {
        throw refusal(file, "an Egret model", EGRET);
      }
      if ((keys.contains("_class") && head.replace("\0", "").contains("pandapowerNet"))
          || keys.containsAll(Set.of("bus", "ext_grid"))) {
        throw refusal(file, "a pandapower network", PANDAPOWER);
      }
    }
  }

  private static void refuseWorkbook(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry workbook = zip.getEntry("xl/workbook.xml");
      if (workbook == null) {
        return;
      }
      String sheets =
          new String(zip.getInputStream(workbook).readNBytes(HEAD_BYTES), StandardCharsets.UTF_8);
      Predicate<String> has = sheet -> sheets.contains("name=\"" + sheet + "\"");
      if (has.test("bus") && Stream.of("ext_grid", "dtypes", "line_std_types").anyMatch(has)) {
        throw refusal(file, "a pandapower workbook", PANDAPOWER);
      }
      if (has.test("buses") && Stream.of("network", "snapshots").anyMatch(has)) {
        throw refusal(file, "a PyPSA workbook", PYPSA);
      }
    }
  }

  private static Set<String> topKeys(Path file) throws IOException {
    Set<String> keys = new HashSet<>();
    try (InputStream in = open(file);
        JsonParser parser = JSON.createParser(in)) {
      parser.nextToken();
      while (keys.size() < HEAD_BYTES && parser.nextToken() == JsonToken.FIELD_NAME) {
        keys.add(parser.currentName());
        parser.nextToken();
        parser.skipChildren();
      }
    }
    return keys;
  }

  private static InputStream open(Path file) throws IOException {
    InputStream in = Files.newInputStream(file);
    try {
      return file.toString().toLowerCase(Locale.ROOT).endsWith(".gz")
          ? new GZIPInputStream(in)
          : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static BadInputException refusal(Path path, String what, String wayRound) {
    return new BadInputException(
        path + ": this is " + what + ", which spuc does not read" + wayRound);
  }
}
