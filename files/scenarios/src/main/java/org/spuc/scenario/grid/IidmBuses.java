package org.spuc.scenario.grid;

import static java.util.Objects.requireNonNull;

import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.DanglingLine;
import com.powsybl.iidm.network.HvdcConverterStation;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import com.powsybl.iidm.network.util.HvdcUtils;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.StreamSupport;

/** The electrical buses of a PowSyBl network, with what is injected at them. */
final class IidmBuses {
  private final Network network;
  private final NetworkBuilder builder;
  private final Map<String, String> ids = new HashMap<>();
  private final Map<String, String> zones = new HashMap<>();

  IidmBuses(Network network, NetworkBuilder builder, String file) {
    this.network = network;
    this.builder = builder;
    for (Bus bus : network.getBusView().getBuses()) {
      String id = name(bus);
      ids.put(bus.getId(), id);
      zones.put(id, zone(bus));
      builder.addBus(id, zone(bus), file);
    }
    addInjections(file);
    network
        .getVoltageLevelStream()
        .<SlackTerminal>map(level -> level.getExtension(SlackTerminal.class))
        .filter(slack -> slack != null && !slack.isEmpty())
        .forEach(slack -> of(slack.getTerminal()).ifPresent(builder::addReference));
    // If the file names no slack bus, the reference is the best-connected bus at the highest
    // voltage, as in PowSyBl.
    network
        .getBusView()
        .getBusStream()
        .sorted(
            Comparator.<Bus>comparingDouble(bus -> -bus.getVoltageLevel().getNominalV())
                .thenComparingLong(
                    bus ->
                        -bus.getLineStream().count()
                            - bus.getTwoWindingsTransformerStream().count())
                .thenComparing(Bus::getId))
        .forEachOrdered(bus -> builder.addFallbackReference(requireNonNull(ids.get(bus.getId()))));
  }

  /**
   * Returns the id that the file gives a bus, where it gives one. In PSS/E that is the bus number.
   */
  private String name(Bus bus) {
    if (bus.getVoltageLevel().getTopologyKind() != TopologyKind.BUS_BREAKER) {
      return bus.getId();
    }
    String id =
        bus.getVoltageLevel()
            .getBusBreakerView()
            .getBusStreamFromBusViewBusId(bus.getId())
            .map(Bus::getId)
            .sorted()
            .findFirst()
            .orElse(bus.getId());
    return network.getSourceFormat().startsWith("PSS") ? id.replaceFirst("^B(\\d+)$", "$1") : id;
  }

  private static String zone(Bus bus) {
    return StreamSupport.stream(bus.getVoltageLevel().getAreas().spliterator(), false)
        .map(area -> area.getId())
        .sorted()
        .findFirst()
        .or(
            () ->
                bus.getVoltageLevel()
                    .getSubstation()
                    .flatMap(substation -> substation.getCountry())
                    .map(Enum::name))
        .orElse(org.spuc.model.Bus.ONE_ZONE);
  }

  private void addInjections(String file) {
    BiConsumer<Terminal, Double> generation =
        (terminal, mw) -> of(terminal).ifPresent(bus -> builder.addGeneration(bus, mw, file));
    BiConsumer<Terminal, Double> load =
        (terminal, mw) -> of(terminal).ifPresent(bus -> builder.addLoad(bus, mw));
    network
        .getGenerators()
        .forEach(generator -> generation.accept(generator.getTerminal(), generator.getTargetP()));
    network
        .getBatteries()
        .forEach(battery -> generation.accept(battery.getTerminal(), battery.getTargetP()));
    network
        .getHvdcConverterStations()
        .forEach(station -> generation.accept(station.getTerminal(), outputMw(station)));
    network.getLoads().forEach(each -> load.accept(each.getTerminal(), each.getP0()));
    for (DanglingLine line : network.getDanglingLines()) {
      if (!line.isPaired()) {
        load.accept(
            line.getTerminal(),
            line.getP0() - (line.getGeneration() == null ? 0 : line.getGeneration().getTargetP()));
      }
    }
  }

  /** PowSyBl counts a line-commutated converter's power as load, and a VSC's as generation. */
  private static double outputMw(HvdcConverterStation<?> station) {
    double mw = HvdcUtils.getConverterStationTargetP(station);
    return station.getHvdcType() == HvdcConverterStation.HvdcType.LCC ? -mw : mw;
  }

  /** The bus that a terminal is connected to; empty if it is disconnected. */
  Optional<String> of(Terminal terminal) {
    return Optional.ofNullable(terminal.getBusView().getBus()).map(bus -> ids.get(bus.getId()));
  }

  /** Returns the id of a terminal's bus, or that of its voltage level if it is disconnected. */
  String label(Terminal terminal) {
    return of(terminal).orElse(terminal.getVoltageLevel().getId());
  }

  String zoneOf(Terminal terminal) {
    return zones.getOrDefault(label(terminal), org.spuc.model.Bus.ONE_ZONE);
  }
}
