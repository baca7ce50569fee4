package org.spuc.simulator.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Routes;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.ResultFiles;
import org.spuc.results.StudyFolder;
import org.spuc.results.log.Spool;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Timings;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.run.DayRecords;
import org.spuc.simulator.run.Fingerprint;
import org.spuc.simulator.run.Recorder;
import org.spuc.simulator.run.Wholeness;
import org.spuc.text.OutputFolder;
import org.spuc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "record",
    description = "Write the result of one run, while it goes on or afterwards.",
    footer = "%nExample:%n  spuc record --run monday --out results/monday")
final class RecordCommand extends Subcommand {
  @Mixin RunOption run;

  @Option(names = "--out", paramLabel = "DIR", required = true, description = "The result folder.")
  Path out;

  @Mixin ClusterOptions cluster;

  @Override
  int execute() throws IOException {
    OutputFolder.forResult(out, ResultFiles.OF_RUN);
    terminal.stage("Connecting to Kafka");
    try (Cluster shared = new Cluster(cluster.connection(), terminal::progress)) {
      terminal.progress("Waiting for run " + run.id() + " to end");
      terminal.stage("Waiting for the run to open");
      RunOpened opened = Wholeness.awaitOpening(shared, run.id());
      Cluster connected = shared.routed(Routes.of(opened));
      if (opened.isStudy()) {
        return study(connected, opened);
      }
      OutputFolder result = resultFolder(out, "", ResultFiles.OF_RUN);
      try (Spool spool = Spool.in(result.nearby())) {
        DayRecords.Only day = new DayRecords.Only(spool);
        Recorder.record(
            connected,
            run.id(),
            Wholeness.startOf(connected, run.id(), 1),
            day,
            new Progress(terminal));
        RunRecord record = day.record();
        List<String> unreported =
            record.dispatches().keySet().stream()
                .filter(genco -> !record.result().finalReports().containsKey(genco))
                .toList();
        if (!unreported.isEmpty()) {
          terminal.warn(
              "Kafka holds no final report of GENCO "
                  + Words.some(unreported)
                  + ", so the result lacks true costs and realised profit");
        }
        return finish(ResultFiles.ofRun(record), record.outcome(), result, Timings.of(record));
      }
    }
  }

  /** Started again on the same folder, it goes on after the last day that it wrote. */
  private int study(Cluster connected, RunOpened opened) throws IOException {
    try (StudyFolder study = takenUp(opened)) {
      int next = study.finishedDays() + 1;
      if (next <= opened.days()) {

        Recorder.record(
            connected,
            run.id(),
            Wholeness.startOf(connected, run.id(), next),
            DayRecords.of(study),
            new Progress(terminal));
      }
      return finish(study, out);
    }
  }

  private StudyFolder takenUp(RunOpened opened) throws IOException {
    String fingerprint = Fingerprint.of(run.id(), opened);
    try {
      return StudyFolder.resume(out, fingerprint, Fingerprint.earlier(run.id(), opened));
    } catch (BadInputException nothingToResume) {
      return StudyFolder.start(out, StudyFolder.Kind.RUN, fingerprint);
    }
  }
}
