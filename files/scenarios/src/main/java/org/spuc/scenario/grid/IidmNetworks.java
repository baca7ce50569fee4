package org.spuc.scenario.grid;

import static org.spuc.model.Numbers.NO_LIMIT;

import com.powsybl.iidm.network.HvdcLine;
import com.powsybl.iidm.network.LimitType;
import com.powsybl.iidm.network.LoadingLimits;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.PhaseTapChanger;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.TapChangerStep;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import com.powsybl.iidm.network.TwoSides;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Branch;
import org.spuc.model.Control;
import org.spuc.model.Link;
import org.spuc.model.Numbers;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.Words;

/**
 * Converts a PowSyBl network to a DC model in per unit on the nominal voltages. Tap changers stay
 * at their present positions.
 */
final class IidmNetworks {
  private record Coupling(double reactancePu, double ratio, double angleDeg) {}

  private record Rating(double normalMw, double emergencyMw) {
    static final Rating NONE = new Rating(NO_LIMIT, NO_LIMIT);

    Rating and(Rating other) {
      return new Rating(
          Math.min(normalMw, other.normalMw), Math.min(emergencyMw, other.emergencyMw));
    }
  }

  private final String file;
  private final Findings findings = new Findings();
  private final NetworkBuilder builder;
  private final IidmBuses buses;
  private final List<String> directTies = new ArrayList<>();

  private IidmNetworks(String file, Network network) {
    this.file = file;
    builder = new NetworkBuilder(file, findings);
    buses = new IidmBuses(network, builder, file);
  }

  static NetworkCase read(Path file, Findings outer) {
    Network network = PowsyblFiles.read(file);
    IidmNetworks converter = new IidmNetworks(file.toString(), network);
    network.getLines().forEach(line -> converter.addLine(line, line.getX()));
    network.getTieLines().forEach(line -> converter.addLine(line, line.getX()));
    network.getTwoWindingsTransformers().forEach(converter::addTransformer);
    network.getThreeWindingsTransformers().forEach(converter::addStar);
    if (!converter.directTies.isEmpty()) {
      converter.findings.warn(
          file.toString(),
          "branches with no reactance get "
              + Numbers.text(NetworkBuilder.DIRECT_TIE_PU)
              + " pu: "
              + Words.few(converter.directTies));
    }
    List<String> links =
        network.getHvdcLineStream().flatMap(line -> converter.addLink(line).stream()).toList();
    if (!links.isEmpty()) {
      converter.findings.warn(file.toString(), NetworkBuilder.LINKS_NOTE + ": " + Words.few(links));
    }
    if (network.getSourceFormat().startsWith("PSS")) {
      converter.findings.warn(
          file.toString(),
          "of this file spuc uses only the first rating, and not the switching devices between"
              + " buses, generation inside loads or impedance correction; save it as RAW for"
              + " those");
    }
    return converter.builder.build(outer);
  }

  /** Returns the link's id; empty if it joins no two buses in service. */
  private Optional<String> addLink(HvdcLine line) {
    double maxMw = Math.min(line.getMaxP(), Limits.MAGNITUDE);
    return buses
        .of(line.getConverterStation1().getTerminal())
        .flatMap(
            from ->
                buses
                    .of(line.getConverterStation2().getTerminal())
                    .filter(to -> !to.equals(from))
                    .map(
                        to -> builder.addLink(new Link(line.getId(), from, to, 0 - maxMw, maxMw))));
  }

  private static double kv(Terminal terminal) {
    return terminal.getVoltageLevel().getNominalV();
  }

  private void addLine(com.powsybl.iidm.network.Branch<?> line, double ohms) {
    add(line, new Coupling(100 * ohms / (kv(line.getTerminal1()) * kv(line.getTerminal2())), 1, 0));
  }

  private void addTransformer(TwoWindingsTransformer transformer) {
    double kv2 = kv(transformer.getTerminal2());
    add(
        transformer,
        tapped(
            100 * transformer.getX() / (kv2 * kv2),
            transformer.getRatedU2()
                / transformer.getRatedU1()
                * kv(transformer.getTerminal1())
                / kv2,
            transformer.getRatioTapChanger(),
            transformer.getPhaseTapChanger()));
  }

  /** Three windings become three branches to a bus named after the transformer. */
  private void addStar(ThreeWindingsTransformer transformer) {
    String star = transformer.getId();
    builder.addBus(star, buses.zoneOf(transformer.getLeg1().getTerminal()), file);
    for (ThreeWindingsTransformer.Leg leg : transformer.getLegs()) {
      Terminal end = leg.getTerminal();
      Coupling coupling =
          tapped(
              100 * leg.getX() / Math.pow(transformer.getRatedU0(), 2),
              kv(end) / leg.getRatedU(),
              leg.getRatioTapChanger(),
              leg.getPhaseTapChanger());
      add(
          branch(
              star + "_leg" + leg.getSide().getNum(),
              buses.label(end),
              star,
              coupling,
              rating(leg::getLimits, end)),
          List.of(end));
    }
  }

  private static Coupling tapped(
      double reactancePu,
      double ratio,
      @Nullable RatioTapChanger ratioChanger,
      @Nullable PhaseTapChanger phaseChanger) {
    List<TapChangerStep<?>> steps = new ArrayList<>();
    Optional.ofNullable(ratioChanger).ifPresent(changer -> steps.add(changer.getCurrentStep()));
    Optional.ofNullable(phaseChanger).ifPresent(changer -> steps.add(changer.getCurrentStep()));
    return new Coupling(
        steps.stream()
            .mapToDouble(step -> 1 + step.getX() / 100)
            .reduce(reactancePu, (x, factor) -> x * factor),
        steps.stream()
            .mapToDouble(TapChangerStep::getRho)
            .reduce(ratio, (rho, factor) -> rho * factor),
        phaseChanger == null ? 0 : phaseChanger.getCurrentStep().getAlpha());
  }

  private void add(com.powsybl.iidm.network.Branch<?> source, Coupling coupling) {
    Rating rating =
        Arrays.stream(TwoSides.values())
            .map(side -> rating(type -> source.getLimits(type, side), source.getTerminal(side)))
            .reduce(Rating.NONE, Rating::and);
    add(
        branch(
            source.getId(),
            buses.label(source.getTerminal1()),
            buses.label(source.getTerminal2()),
            coupling,
            rating),
        List.of(source.getTerminal1(), source.getTerminal2()));
  }

  private void add(Branch branch, List<Terminal> ends) {
    if (ends.stream().allMatch(end -> buses.of(end).isPresent())) {
      builder.addBranch(branch, file);
    } else {
      builder.addIdle(branch);
    }
  }

  /** PowSyBl's ratio and angle are the inverses of MATPOWER's tap and shift. */
  private Branch branch(String id, String from, String to, Coupling coupling, Rating rating) {
    boolean direct = Math.abs(coupling.reactancePu()) < NetworkBuilder.SMALLEST_REACTANCE;
    if (direct) {
      directTies.add(id);
    }
    return new Branch(
        id,
        from,
        to,
        direct ? NetworkBuilder.DIRECT_TIE_PU : coupling.reactancePu(),
        rating.normalMw(),
        rating.emergencyMw(),
        Control.fixed(1 / coupling.ratio()),
        Control.fixed(0 - coupling.angleDeg()));
  }

  /**
   * Takes the permanent limit as the normal rating, and the lowest temporary limit above it as the
   * emergency rating. Limits in amperes or MVA become MW at nominal voltage and unity power factor.
   */
  private static Rating rating(
      Function<LimitType, Optional<? extends LoadingLimits>> limits, Terminal end) {
    Rating rating = Rating.NONE;
    for (LimitType type :
        List.of(LimitType.ACTIVE_POWER, LimitType.APPARENT_POWER, LimitType.CURRENT)) {
      LoadingLimits found = limits.apply(type).orElse(null);
      if (found != null
          && found.getPermanentLimit() > 0
          && found.getPermanentLimit() < Limits.MAGNITUDE) {
        double toMw = type == LimitType.CURRENT ? Math.sqrt(3) * kv(end) / 1000 : 1;
        double permanent = found.getPermanentLimit();
        double temporary =
            found.getTemporaryLimits().stream()
                .mapToDouble(LoadingLimits.TemporaryLimit::getValue)
                .filter(value -> value > permanent && value < Limits.MAGNITUDE)
                .min()
                .orElse(permanent);
        rating =
            rating.and(
                new Rating(Numbers.round(toMw * permanent), Numbers.round(toMw * temporary)));
      }
    }
    return rating;
  }
}
