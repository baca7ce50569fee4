package org.spuc.simulator.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.spuc.protocol.Cluster;
import org.spuc.results.ResultFiles;
import org.spuc.results.log.Spool;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Timings;
import org.spuc.simulator.run.Recorder;
import org.spuc.text.OutputFolder;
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
    OutputFolder result = resultFolder(out, "", ResultFiles.OF_RUN);
    try (Spool spool = Spool.in(result.nearby())) {
      RunRecord record;
      terminal.stage("Connecting to Kafka");
      try (Cluster connected = new Cluster(cluster.connection(), terminal::progress)) {
        terminal.progress("Waiting for run " + run.id() + " to end");
        terminal.stage("Waiting for the run to open");
        record = Recorder.record(connected, run.id(), spool, new Progress(terminal));
      }
      return finish(ResultFiles.ofRun(record), record.outcome(), result, Timings.of(record));
    }
  }
}
