package org.spuc.simulator.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.results.tables.Comparison;
import org.spuc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Set two results side by side: cost, profit, prices and commitment.",
    footer = "%nExample:%n  spuc compare results/ieee118 results/ieee118-central")
final class CompareCommand extends Subcommand {
  private static final int SHOWN = 12;

  /** These totals are printed first. In JSON the totals keep the order that scripts know. */
  private static final List<String> LEADING =
      List.of("production_cost", "load_payment", "realised_profit");

  @Parameters(index = "0", paramLabel = "A", description = "A result folder.")
  Path first;

  @Parameters(index = "1", paramLabel = "B", description = "The result folder to compare it with.")
  Path second;

  @Override
  int execute() {
    Comparison comparison = Comparison.of(first, second);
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
    comparison.totals().stream()
        .sorted(Comparator.comparingInt(CompareCommand::rank))
        .forEach(figure -> add(table, figure.name().replace('_', ' '), figure));
    comparison.prices().forEach(figure -> add(table, figure.name() + " nodal price", figure));
    comparison.profits().stream()
        .sorted(
            Comparator.comparingDouble(
                figure -> -Math.abs(Objects.requireNonNullElse(change(figure), 0.0))))
        .limit(SHOWN)
        .forEach(figure -> add(table, "expected profit of " + figure.name(), figure));
    List<String> lines = new ArrayList<>(List.of("A: " + first, "B: " + second));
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
    terminal.result(comparison, lines);
    return Exit.DONE;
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

  private static void add(TextTable table, String label, Comparison.Figure figure) {
    table.row(label, List.of(text(figure.a()), text(figure.b()), text(change(figure))));
  }

  private static String text(@Nullable Double value) {
    return value == null ? "-" : Words.number(value, 2);
  }
}
