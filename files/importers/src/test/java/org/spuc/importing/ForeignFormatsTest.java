package org.spuc.importing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @Test
  void aFolderThatPypsaExportedIsRecognised() {
    new Folder(path).table("buses", "name,v_nom / a,380").table("generators", "name,bus / g,a");

    assertThatThrownBy(() -> Imported.of(path, Importer.Options.DEFAULT))
        .hasMessageContaining("a PyPSA folder");
  }
}
