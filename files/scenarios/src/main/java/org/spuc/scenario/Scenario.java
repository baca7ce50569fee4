package org.spuc.scenario;

import java.util.List;
import org.spuc.model.Company;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.MarketRules;
import org.spuc.model.StudyCalendar;
import org.spuc.text.Words;

/**
 * A scenario folder, read and found free of faults.
 *
 * @param gencos the ids of all the market's GENCOs, sorted
 * @param companies the GENCOs whose own data was read, sorted by id
 * @param warnings what the reader noticed that is not a fault
 * @param calendar its days. The demand and the companies cover the calendar's hours of data.
 */
public record Scenario(
    String name,
    Grid grid,
    Demand demand,
    MarketRules rules,
    int workers,
    List<String> gencos,
    List<Company> companies,
    List<String> warnings,
    StudyCalendar calendar,
    Privacy privacy) {
  public static final int DEFAULT_WORKERS = 2;

  public Scenario {
    gencos = List.copyOf(gencos);
    companies = List.copyOf(companies);
    warnings = List.copyOf(warnings);
  }

  /** A scenario with no private GENCO. */
  public Scenario(
      String name,
      Grid grid,
      Demand demand,
      MarketRules rules,
      int workers,
      List<String> gencos,
      List<Company> companies,
      List<String> warnings,
      StudyCalendar calendar) {
    this(name, grid, demand, rules, workers, gencos, companies, warnings, calendar, Privacy.NONE);
  }

  /** A scenario of one day. */
  public Scenario(
      String name,
      Grid grid,
      Demand demand,
      MarketRules rules,
      int workers,
      List<String> gencos,
      List<Company> companies,
      List<String> warnings) {
    this(
        name,
        grid,
        demand,
        rules,
        workers,
        gencos,
        companies,
        warnings,
        StudyCalendar.oneDay(demand.hours()));
  }

  /** The hours of a day. */
  public int hours() {
    return calendar.dayHours();
  }

  public Scenario withCalendar(StudyCalendar other) {
    return new Scenario(
        name, grid, demand, rules, workers, gencos, companies, warnings, other, privacy);
  }

  public Scenario withCompanies(List<Company> others) {
    return new Scenario(
        name, grid, demand, rules, workers, gencos, others, warnings, calendar, privacy);
  }

  public Scenario with(Grid otherGrid, MarketRules otherRules, int otherWorkers) {
    return new Scenario(
        name,
        otherGrid,
        demand,
        otherRules,
        otherWorkers,
        gencos,
        companies,
        warnings,
        calendar,
        privacy);
  }

  /**
   * The same with the GENCOs' own cells among those of its rules, for use where no message is sent.
   */
  public Scenario withPrivateCellsShown() {
    return with(grid, rules.withCells(privacy.cells()), workers);
  }

  public int unitCount() {
    return companies.stream().mapToInt(company -> company.units().size()).sum();
  }

  public int storeCount() {
    return companies.stream().mapToInt(company -> company.stores().size()).sum();
  }

  /** Describes its size in words, for a message. */
  public String size() {
    return String.join(
        ", ",
        Words.count(gencos.size(), "GENCO"),
        Words.count(unitCount(), "unit")
            + (storeCount() == 0 ? "" : ", " + Words.count(storeCount(), "store")),
        Words.count(grid.buses().size(), "bus"),
        Words.count(grid.outages().size(), "outage"),
        (calendar.days() == 1 ? "" : Words.count(calendar.days(), "day") + " of ")
            + Words.count(hours(), "hour"));
  }
}
