package org.spuc.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.testing.Folder;

class OutputFolderTest {
  @TempDir Path path;

  @Test
  void aFailureWhileWritingLeavesNothingBehind() {
    Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
    files.put("first.csv", OutputFolder.Content.of("hour"));
    files.put(
        "second.csv",
        file -> {
          throw new IOException("the disk is full");
        });
    OutputFolder folder = OutputFolder.checked(path.resolve("out"), files.keySet());

    assertThatThrownBy(() -> folder.write(files)).hasMessage("the disk is full");
    assertThat(path).isEmptyDirectory();
  }

  @Test
  void onlyTheFilesThatAnEarlierResultListsAreReplaced() throws IOException {
    Folder folder =
        new Folder(path)
            .file("summary.json", "{\"format\": 1, \"files\": [\"flows.csv\"]}")
            .file("flows.csv", "old")
            .file("cuts.csv", "the user's own");

    OutputFolder.forResult(path, List.of("flows.csv"))
        .write(Map.of("flows.csv", OutputFolder.Content.of("new")));

    assertThat(folder.text("flows.csv")).isEqualTo("new");
    assertThatThrownBy(() -> OutputFolder.forResult(path, List.of("flows.csv", "cuts.csv")))
        .hasMessageContaining("it already holds cuts.csv, which spuc will not overwrite");
  }
}
