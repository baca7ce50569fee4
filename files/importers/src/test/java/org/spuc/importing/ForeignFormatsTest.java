package org.spuc.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.scenario.grid.Networks;
import org.spuc.testing.Folder;
import org.spuc.text.Findings;

class ForeignFormatsTest {
  @TempDir Path path;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.json | {"elements": {"bus": {}}, "system": {"baseMVA": NaN}}                    | Egret      | MATPOWER
          b.json | {"_module": "pandapower.auxiliary", "_class": "pandapowerNet", "_object": {}} | pandapower | to_mpc
          c.nc   | CDF\1x                                                                  | PyPSA      | export_to_csv_folder
          """)
  void aFileOfAnotherToolIsRefusedWithItsNameAndTheWayRound(
      String name, String text, String tool, String wayRound) throws IOException {
    Path file = Files.writeString(path.resolve(name), text);

    assertThatThrownBy(() -> Imported.of(file, Importer.Options.DEFAULT))
        .hasMessageContainingAll(name, tool, wayRound);
    assertThatThrownBy(() -> Networks.load(path, name, new Findings()))
        .hasMessageContainingAll(name, tool, wayRound);
  }

  /** A pickle begins with the opcode 0x80 and its protocol. This one holds an empty dictionary. */
  @ParameterizedTest
  @ValueSource(bytes = {2, 3, 4, 5})
  void aPickleIsRefusedWhateverItsProtocol(byte protocol) throws IOException {
    Path file = Files.write(path.resolve("net.p"), new byte[] {(byte) 0x80, protocol, '}', '.'});

    assertThatThrownBy(() -> Imported.of(file, Importer.Options.DEFAULT))
        .hasMessageContainingAll("net.p", "a Python pickle", "to_mpc");
  }

  @ParameterizedTest
  @CsvSource({
    "bus line ext_grid, a pandapower workbook",
    "network buses generators, a PyPSA workbook"
  })
  void aWorkbookIsRecognisedByItsSheets(String sheets, String what) throws IOException {
    Path file = workbook(sheets);

    assertThatThrownBy(() -> Imported.of(file, Importer.Options.DEFAULT))
        .hasMessageContainingAll("net.xlsx", what);
  }

  @Test
  void anotherWorkbookIsRefusedWithoutBlamingATool() throws IOException {
    Path file = workbook("bus costs");

    assertThatThrownBy(() -> Imported.of(file, Importer.Options.DEFAULT))
        .hasMessageContaining("net.xlsx")
        .hasMessageNotContainingAny("pandapower", "PyPSA");
  }

  private Path workbook(String sheets) throws IOException {
    Path file = path.resolve("net.xlsx");
    String list = sheets.replaceAll("\\S+", "<sheet name=\"$0\"/>");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      zip.write(("<workbook><sheets>" + list + "</sheets></workbook>").getBytes(UTF_8));
    }
    return file;
  }

  @Test
  void aFolderThatPypsaExportedIsRecognised() {
    new Folder(path).table("buses", "name,v_nom / a,380").table("generators", "name,bus / g,a");

    assertThatThrownBy(() -> Imported.of(path, Importer.Options.DEFAULT))
        .hasMessageContaining("a PyPSA folder");
  }
}
