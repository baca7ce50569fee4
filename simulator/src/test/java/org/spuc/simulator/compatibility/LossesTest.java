package org.spuc.simulator.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The comparisons on which the other tests of this package rest must be able to fail. */
class LossesTest {
  private static JsonNode json(String text) throws IOException {
    return Release.parse(text.replace('\'', '"'));
  }

  @Test
  void aChangedOrMissingValueIsALossAndAnAddedOneIsNot() throws IOException {
    JsonNode was = json("{'a':{'b':1.50},'c':[1],'d':null,'files':['x']}");

    assertThat(
            Losses.ofValues(was, json("{'a':{'b':1.5,'e':2},'c':[1],'d':null,'files':['w','x']}")))
        .isEmpty();
    assertThat(Losses.ofValues(was, json("{'a':{'b':1.51},'c':[1,2],'files':['w']}")))
        .containsExactly(
            ".a.b was 1.5 and is 1.51",
            ".c was [1] and is [1,2]",
            ".d was null and is gone",
            ".files has lost \"x\"");
  }

  @Test
  void aKeyMayChangeItsValueButNotItsNameOrType() throws IOException {
    JsonNode was = json("{'a':1,'b':[{'c':'x'}]}");

    assertThat(Losses.ofKeys(was, json("{'a':2.5,'b':[{'c':'y','d':1}]}"))).isEmpty();
    assertThat(Losses.ofKeys(was, json("{'a':'1','b':[{'d':'x'}]}")))
        .containsExactly(".a was NUMBER and is STRING", ".b[].c is gone");
  }

  @Test
  void aTableMayGainAColumnButNotLoseOneOrChangeACell() {
    assertThat(Losses.ofCells("t", "a,b\n1,2\n", "a,c,b\n1,9,2\n")).isEmpty();
    assertThat(Losses.ofCells("t", "a,b\n1,2\n", "a,b\n1,3\n"))
        .containsExactly("t[0].b was \"2\" and is \"3\"");
    assertThat(Losses.ofCells("t", "a,b\n", "a\n")).containsExactly("t has lost the column b");
  }

  @Test
  void aLostOptionOrANewDemandOfAnOldCommandIsABreak() {
    Surface was = Surface.parse("offers spuc run\noffers spuc run: --out VALUE");
    Surface is =
        Surface.parse(
            """
            offers spuc run
            offers spuc new
            demands spuc run: --seed VALUE
            demands spuc new: parameter 1
            """);

    assertThat(is.breaksSince(was))
        .containsExactly("gone: spuc run: --out VALUE", "newly demanded: spuc run: --seed VALUE");
  }
}
