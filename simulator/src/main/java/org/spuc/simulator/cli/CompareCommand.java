package org.spuc.simulator.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.results.report.ComparisonPage;
import org.spuc.results.tables.ComparedResult;
import org.spuc.results.tables.Comparison;
import org.spuc.text.Findings;
import org.spuc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description =
        "Set two results side by side: profit, cost, what loads pay, prices and commitment.",
    footer = "%nExample:%n  spuc compare results/ieee118 results/ieee118-central")
final class CompareCommand extends Subcommand {
  private static final int SHOWN = 12;

  /** These totals are printed first. In JSON the totals keep the order that scripts know. */
  private static final List<String> LEADING =
      List.of("realised_profit", "production_cost", "load_payment");

  @Parameters(index = "0", paramLabel = "A", description = "A result folder.")
  Path first;

  @Parameters(index = "1", paramLabel = "B", description = "The result folder to compare it with.")
  Path second;

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description =
          "Also write the comparison as a page: a file named *.html, or a folder for its"
              + " report.html.")
  @Nullable Path out;

  @Override
  int execute() throws IOException {
    List<ComparedResult> both = ComparedResult.both(first, second);
    Comparison comparison = Comparison.of(both.get(0), both.get(1));
    TextTable table = new TextTable(List.of("", "A", "B", "B - A"));
    table.row("status", List.of(comparison.statuses().get(0), comparison.statuses().get(1), ""));
    List<Integer> days = comparison.days();
    if (Collections.max(days) > 1) {
      table.row(
          "days",
          Stream.of(days.get(0), days.get(1), days.get(1) - days.get(0))
              .map(String::valueOf)
              .toList());
    }
    Consumer<Comparison.Figure> total =
        figure -> add(table, figure.name().replace('_', ' '), figure);
    Map<Boolean, List<Comparison.Figure>> totals =
        comparison.totals().stream()
            .sorted(Comparator.comparingInt(CompareCommand::rank))
            .collect(Collectors.partitioningBy(figure -> LEADING.contains(figure.name())));
    totals.getOrDefault(true, List.of()).forEach(total);
    comparison.measures().forEach(total);
    addMostChanged(table, "realised profit of ", comparison.realisedProfits());
    if (comparison.technologyProfits().size() > 1) {
      addMostChanged(table, "profit of technology ", comparison.technologyProfits());
    }
    totals.getOrDefault(false, List.of()).forEach(total);
    comparison.prices().forEach(figure -> add(table, figure.name() + " nodal price", figure));
    addMostChanged(table, "expected profit of ", comparison.profits());

    List<String> lines = new ArrayList<>(List.of("A: " + first, "B: " + second));
    lines.addAll(comparison.notes());
    lines.addAll(describe(comparison.settings()));
    lines.addAll(table.lines());
    if (!days.get(0).equals(days.get(1))) {
      lines.add("The two cover different numbers of days, so their totals are not alike.");
    }
    if (comparison.decentralisation() != null) {
      lines.addAll(describe(comparison.decentralisation()));
    }
    int differing =
        comparison.commitment().values().stream()
            .mapToInt(hours -> hours.onlyInA().size() + hours.onlyInB().size())
            .sum();
    lines.add(
        differing == 0
            ? "The commitment is the same."
            : "The commitment differs in " + Words.count(differing, "unit-hour") + ":");
    comparison.commitment().entrySet().stream()
        .limit(SHOWN)
        .forEach(
            unit ->
                lines.add(
                    "  "
                        + unit.getKey()
                        + " runs "
                        + Stream.concat(
                                only("A", unit.getValue().onlyInA()),
                                only("B", unit.getValue().onlyInB()))
                            .collect(Collectors.joining("; "))));
    if (Math.max(comparison.commitment().size(), comparison.profits().size()) > SHOWN) {
      lines.add("At most " + SHOWN + " GENCOs and units are shown; --json lists all.");
    }
    if (comparison.unmatchedUnitHours() > 0) {
      lines.add(
          Words.count(comparison.unmatchedUnitHours(), "unit-hour")
              + " that only one result has cannot be compared.");
    }
    if (out != null) {
      lines.add(
          "Page in "
              + ComparisonPage.write(
                  out,
                  List.of(nameOf(first), nameOf(second)),
                  both.stream().map(ComparedResult::summary).toList(),
                  comparison));
    }
    terminal.result(comparison, lines);
    return Exit.DONE;
  }

  private static void addMostChanged(
      TextTable table, String label, List<Comparison.Figure> figures) {
    figures.stream()
        .sorted(
            Comparator.comparingDouble(
                figure -> -Math.abs(Objects.requireNonNullElse(change(figure), 0.0))))
        .limit(SHOWN)
        .forEach(figure -> add(table, label + figure.name(), figure));
  }

  private static List<String> describe(List<Comparison.Setting> settings) {
    List<String> lines =
        new ArrayList<>(settings.isEmpty() ? List.of() : List.of("Settings that differ:"));
    for (Comparison.Setting setting : settings) {
      lines.add(
          Findings.printable(
              "  "
                  + setting.name()
                  + ": "
                  + shown(setting.a())
                  + " in A; "
                  + shown(setting.b())
                  + " in B"));
    }
    return lines;
  }

  private static String shown(@Nullable String setting) {
    return setting == null ? "not set" : Words.some(List.of(setting.split(",", -1)));
  }

  private static int rank(Comparison.Figure total) {
    return LEADING.contains(total.name()) ? LEADING.indexOf(total.name()) : LEADING.size();
  }

  private static List<String> describe(Comparison.Decentralisation excess) {
    String cost =
        "Cost of decentralisation, $: "
            + Words.number(excess.dollars(), 2)
            + (excess.percent() == null
                ? ""
                : ", which is " + Words.number(excess.percent(), 2) + "% of the planner's cost");
    return excess.sameLoadServed()
        ? List.of(cost)
        : List.of(
            cost, "The two do not serve the same load securely, so their costs are not alike.");
  }

  private static Stream<String> only(String side, NavigableSet<Integer> hours) {
    return hours.isEmpty()
        ? Stream.empty()
        : Stream.of(
            "only in "
                + side
                + (hours.size() == 1 ? " in hour " : " in hours ")
                + Words.some(List.of(Words.hours(hours, ",").split(",", -1)), SHOWN));
  }

  private static @Nullable Double change(Comparison.Figure figure) {
    return figure.a() == null || figure.b() == null ? null : figure.b() - figure.a();
  }

  static void add(TextTable table, String label, Comparison.Figure figure) {
    table.row(label, List.of(text(figure.a()), text(figure.b()), text(change(figure))));
  }

  private static String text(@Nullable Double value) {
    return value == null ? "unknown" : Words.number(value, 2);
  }
}
