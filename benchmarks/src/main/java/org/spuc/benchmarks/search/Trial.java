package org.spuc.benchmarks.search;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.spuc.genco.StudyAgent;
import org.spuc.model.FleetState;
import org.spuc.model.Seeds;
import org.spuc.model.UseLimit;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.ResultFiles;
import org.spuc.results.StudyFolder;
import org.spuc.results.day.DayResult;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.replay.MemoryRun;
import org.spuc.simulator.run.DayRecords;
import org.spuc.text.Folders;
import org.spuc.text.OutputFolder;
import org.spuc.text.SummaryFile;
import org.spuc.verify.Fault;
import org.spuc.verify.Verifier;

/**
 * One drawn market, played in memory and checked.
 *
 * @param status that of its worst day, or "crashed"
 * @param seconds of processor time that playing it took
 * @param cost its production cost, in dollars
 * @param faults all that went wrong
 */
public record Trial(
    long seed, Scale scale, String status, double seconds, double cost, List<String> faults) {
  /** What verify must find in a result that says that it is insecure. */
  private static final Set<String> VIOLATIONS =
      Set.of("balance", "flow_limit", "outage_flow_limit", "reserve_requirement");

  /** Plays the first valid market of a seed, in an empty folder. */
  public static Trial of(long seed, Scale scale, Path folder) throws IOException {
    return of(seed, scale, Overrides.NONE, folder);
  }

  /** The same, with some of its settings or cells set. */
  public static Trial of(long seed, Scale scale, Overrides overrides, Path folder)
      throws IOException {
    try {
      Scenario scenario = firstValid(seed, scale, overrides, folder.resolve("market"));
      Path out = folder.resolve("result");
      double startedAt = processorSeconds();
      List<DayResult> days = play(scenario, out);
      double seconds = processorSeconds() - startedAt;
      JsonNode summary = SummaryFile.read(out);
      String status = summary.path("status").asText();
      List<String> faults = new ArrayList<>();
      Verifier.verify(scenario, out).faults().stream()
          .filter(fault -> !(status.equals("insecure") && isViolation(fault)))
          .forEach(fault -> faults.add(fault.toString()));
      days.stream()
          .filter(day -> isNeedlesslyInsecure(scenario, day, scale))
          .forEach(day -> faults.add("insecure: day " + day.number() + " has a secure schedule"));
      return new Trial(
          seed, scale, status, seconds, summary.path("production_cost").asDouble(), faults);
    } catch (RuntimeException e) {
      return new Trial(
          seed, scale, "crashed", 0, 0, List.of("crash: " + e + " at " + e.getStackTrace()[0]));
    }
  }

  private static boolean isViolation(Fault fault) {
    return VIOLATIONS.contains(fault.kind()) || fault.what().equals("the status is insecure");
  }

  /** Validity is judged unscaled, so that a market that only its scale makes invalid is a crash. */
  private static Scenario firstValid(long seed, Scale scale, Overrides overrides, Path folder)
      throws IOException {
    for (int attempt = 0; ; attempt++) {
      long drawn = Seeds.of(seed, "market", String.valueOf(attempt));
      DrawnMarket.write(drawn, Scale.NONE, folder);
      try {
        Scenarios.read(folder, overrides);
      } catch (BadInputException invalid) {
        Folders.deleteOwn(folder);
        continue;
      }
      DrawnMarket.write(drawn, scale, folder);
      return Scenarios.read(folder, overrides);
    }
  }

  private static List<DayResult> play(Scenario scenario, Path out) throws IOException {
    List<RunRecord> days = new ArrayList<>();
    List<StudyAgent> agents =
        scenario.companies().stream()
            .map(company -> new StudyAgent(company, scenario.calendar()))
            .toList();
    try (MemoryRun run = new MemoryRun(scenario, agents)) {
      run.run(
          1,
          new DayRecords() {
            @Override
            public LogStore store(int day) {
              return LogStore.IN_MEMORY;
            }

            @Override
            public void add(RunRecord day) {
              days.add(day);
            }
          },
          message -> {});
    }
    if (scenario.calendar().isStudy()) {
      try (StudyFolder study = StudyFolder.start(out, StudyFolder.Kind.RUN, "search")) {
        days.forEach(study::add);
        study.finish(0);
      }
    } else {
      ResultFiles.ofRun(days.get(0))
          .writeTo(OutputFolder.forResult(out, ResultFiles.OF_RUN), Map.of());
    }
    return days.stream().map(RunRecord::result).toList();
  }

  private static boolean isNeedlesslyInsecure(Scenario scenario, DayResult day, Scale scale) {
    if (day.outcome().status() != Outcome.Status.INSECURE) {
      return false;
    }
    List<UseLimit> limits =
        scenario.companies().stream()
            .map(
                whole ->
                    scenario.calendar().day(day.number()).company(whole, FleetState.initial(whole)))
            .flatMap(company -> UseLimit.of(company).stream())
            .toList();
    return TextbookSecurity.exists(
        day,
        limits,
        scale.mw(),
        day.outcome().residuals().isEmpty()
            ? TextbookSecurity.Waiver.NOTHING
            : TextbookSecurity.Waiver.LOAD_AND_RESERVE);
  }

  private static double processorSeconds() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime()
        / 1e9;
  }
}
