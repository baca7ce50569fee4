package org.spuc.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spuc.importing.Importer.Options;
import org.spuc.model.Availability;
import org.spuc.model.Company;
import org.spuc.model.Day;
import org.spuc.model.FleetState;
import org.spuc.model.Reliability;
import org.spuc.model.Series;
import org.spuc.model.StudyCalendar;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.scenario.grid.Networks;
import org.spuc.testing.Folder;
import org.spuc.testing.Samples;
import org.spuc.text.Findings;

/** Imports and generates studies. */
class ManyDaysTest {
  private static final Options LEAN = Options.DEFAULT.withGencos(1).without(Set.of(Part.values()));

  private static Imported rts(Options options) throws IOException {
    return Imported.of(Folder.shared("data/rts-gmlc"), options);
  }

  private static List<Unit> stateless(Company company) {
    return company.units().stream()
        .map(unit -> unit.withLimits(unit.limits().withInitialState(1, null)))
        .toList();
  }

  @Test
  void aWinterDayOfRtsGmlcBeginsWithNoMoreUnitsThanItsLoadCanTake() throws IOException {
    Imported day = rts(LEAN.withDate(LocalDate.of(2020, 1, 6)));
    List<Availability> running =
        day.units().stream()
            .filter(unit -> unit.limits().initialH() > 0)
            .map(unit -> unit.limits().at(0))
            .toList();
    double loadMw =
        day.scenario().demand().loads().stream().mapToDouble(load -> load.mw().get(0)).sum();

    assertThat(running.stream().mapToDouble(Availability::minMw).sum()).isLessThan(loadMw);
    assertThat(day.units())
        .filteredOn(unit -> unit.limits().initialH() < 0)
        .isNotEmpty()
        .allMatch(unit -> unit.limits().initialH() == -unit.limits().minDownH());
  }

  @Test
  void aLaterDayOfRtsGmlcHasTheLoadLimitsAndForecastsOfThatDayAlone() throws IOException {
    Scenario study = rts(LEAN.withDate(LocalDate.of(2020, 2, 29)).withDays(2)).scenario();
    Scenario alone = rts(LEAN.withDate(LocalDate.of(2020, 3, 1))).scenario();
    Day second = study.calendar().day(2);
    Company whole = study.companies().get(0);
    Company company = second.company(whole, FleetState.initial(whole));

    assertThat(study.calendar()).isEqualTo(new StudyCalendar(24, 2, 0, 48, 1));
    assertThat(second.demand(study.demand())).isEqualTo(alone.demand());
    assertThat(stateless(company)).isEqualTo(stateless(alone.companies().get(0)));
    assertThat(company.buses())
        .allSatisfy(
            bus ->
                assertThat(company.forecastsAt(bus))
                    .isEqualTo(alone.companies().get(0).forecastsAt(bus)));
  }

  @Test
  void forcedOutageRatesAreTakenOnlyOnRequest() throws IOException {
    assertThat(rts(LEAN).units()).map(Unit::reliability).containsOnly(Reliability.PERFECT);
    assertThat(
            rts(LEAN.withForcedOutages(Importer.ForcedOutages.TAKEN))
                .unit("121_NUCLEAR_1")
                .reliability())
        .isEqualTo(new Reliability(0.12, 150));
  }

  @Test
  void daysPastTheDataAreRefusedWithHowManyThereAre() {
    Path source = Folder.shared("data/rts-gmlc");

    assertThatThrownBy(
            () -> Imported.of(source, LEAN.withDate(LocalDate.of(2020, 12, 30)).withDays(3)))
        .hasMessageContaining("from 2020-12-30, --days may be at most 2");
    assertThatThrownBy(() -> Imported.of(source, LEAN.withDays(0)))
        .hasMessageContaining("--days: 0 must be from 1");
  }

  @Test
  void otherSourcesHaveNoDaysOrForcedOutages() {
    assertThatThrownBy(() -> Imported.of(Samples.UCJL_INSTANCE, Options.DEFAULT.withDays(2)))
        .hasMessageContaining("--days is for RTS-GMLC alone");
    assertThatThrownBy(
            () ->
                Imported.of(
                    Samples.UCJL_INSTANCE,
                    Options.DEFAULT.withForcedOutages(Importer.ForcedOutages.TAKEN)))
        .hasMessageContaining("--forced-outages is for RTS-GMLC alone");
  }

  @Test
  void aGeneratedStudyBeginsWithTheMarketOfOneDay() {
    NetworkCase network = Networks.load(Path.of(""), "ieee14", new Findings());
    Generator.Mix mix = new Generator.Mix(0.5, 0.1);
    Scenario one = Generator.generate(3, 7, network, mix);
    Scenario study = Generator.generate(3, 7, network, mix, 3);
    Day first = study.calendar().day(1);

    assertThat(study.grid()).isEqualTo(one.grid());
    assertThat(first.demand(study.demand())).isEqualTo(one.demand());
    assertThat(study.companies())
        .map(company -> first.company(company, FleetState.initial(company)))
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("stores.claim")
        // Only a store in a study has a claim to carry over midnight.
        .isEqualTo(one.companies());
    assertThat(study.calendar().day(2).demand(study.demand())).isNotEqualTo(one.demand());
    assertThatThrownBy(() -> Generator.generate(3, 7, network, mix, 1_000_000))
        .hasMessageContaining("--days: 1000000 must be from 1 to");
  }

  @Test
  void generatedLoadVariesWithTheSeedWithinTheRangeThatTheLinesAreRatedFor() {
    Series first = LoadShape.WEEKDAY;
    Series year = DailyLoad.shape(first, 366, 1);

    assertThat(year.stream().min()).isEqualTo(first.stream().min());
    assertThat(year.stream().max()).isEqualTo(first.stream().max());
    assertThat(IntStream.range(0, 366).mapToObj(day -> year.get(24 * day + 12)))
        .doesNotHaveDuplicates();
    assertThat(year)
        .isEqualTo(DailyLoad.shape(first, 366, 1))
        .isNotEqualTo(DailyLoad.shape(first, 366, 2));
  }
}
