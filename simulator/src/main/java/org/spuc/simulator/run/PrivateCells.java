package org.spuc.simulator.run;

import java.io.IOException;
import java.util.List;
import org.spuc.model.SettingText;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.RunRecord;

/**
 * Adds the cells that were set in the GENCOs' own tables to each opening, on its way into the log.
 * No message carries them, but the log, which holds the GENCOs' reports anyway, must tell them so
 * that a replay gives the same summary.
 */
public record PrivateCells(DayRecords days, List<SettingText> cells) implements DayRecords {
  @Override
  public Entry logged(Entry entry) {
    Message sent = entry.message();
    if (!(sent.body() instanceof RunOpened opened)) {
      return entry;
    }
    return new Entry(
        entry.topic(),
        entry.partition(),
        entry.offset(),
        entry.timestampMs(),
        new Message(
            sent.run(),
            sent.round(),
            sent.sender(),
            sent.recipient(),
            opened.withRules(opened.rules().withCells(cells)),
            sent.day()));
  }

  @Override
  public LogStore store(int day) {
    return days.store(day);
  }

  @Override
  public void add(RunRecord day) throws IOException {
    days.add(day);
  }
}
