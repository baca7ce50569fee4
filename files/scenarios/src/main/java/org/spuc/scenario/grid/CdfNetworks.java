package org.spuc.scenario.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.powsybl.ieeecdf.model.IeeeCdfBranch;
import com.powsybl.ieeecdf.model.IeeeCdfBus;
import com.powsybl.ieeecdf.model.IeeeCdfModel;
import com.powsybl.ieeecdf.model.IeeeCdfReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Control;
import org.spuc.model.Numbers;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Limits;

/**
 * Reads networks in the IEEE Common Data Format. It uses only PowSyBl's parser, which loads much
 * faster than its network model. Buses keep their numbers, and the branches are L1, L2 and so on in
 * the order of the file.
 */
final class CdfNetworks {
  /** The IEEE test networks in PowSyBl's jar. They have no ratings, and are each one zone. */
  static final List<String> BUILT_IN = List.of("ieee14", "ieee30", "ieee57", "ieee118", "ieee300");

  private CdfNetworks() {}

  static NetworkCase builtIn(String name, Findings findings) {
    try (InputStream in =
        requireNonNull(IeeeCdfReader.class.getResourceAsStream("/" + name + "cdf.txt"))) {
      return convert(
          name, parse(name, new String(in.readAllBytes(), UTF_8)), bus -> Bus.ONE_ZONE, findings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static NetworkCase read(String file, String text, Findings findings) {
    return convert(file, parse(file, text), bus -> String.valueOf(bus.getAreaNumber()), findings);
  }

  private static IeeeCdfModel parse(String file, String text) {
    Limits.require(file, "lines", text.lines().count(), Limits.BUSES + Limits.BRANCHES);
    try {
      return new IeeeCdfReader().read(new BufferedReader(new StringReader(text)));
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          file
              + ": not valid IEEE Common Data Format: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private static NetworkCase convert(
      String file, IeeeCdfModel model, Function<IeeeCdfBus, String> zone, Findings outer) {
    NetworkBuilder network = new NetworkBuilder(file, new Findings());
    double baseMva = model.getTitle().getMvaBase();
    for (IeeeCdfBus bus : model.getBuses()) {
      String id = String.valueOf(bus.getNumber());
      network.addBus(id, zone.apply(bus), file);
      network.addLoad(id, bus.getActiveLoad());
      if (bus.getActiveGeneration() != 0
          || bus.getType() == IeeeCdfBus.Type.HOLD_VOLTAGE_AND_ANGLE) {
        network.addGeneration(id, bus.getActiveGeneration(), file);
      }
      if (bus.getType() == IeeeCdfBus.Type.HOLD_VOLTAGE_AND_ANGLE) {
        network.addReference(id);
      }
    }
    int count = 0;
    for (IeeeCdfBranch branch : model.getBranches()) {
      double tap = branch.getFinalTurnsRatio();
      double normal = branch.getRating1() > 0 ? branch.getRating1() : Numbers.NO_LIMIT;
      double emergency =
          branch.getRating3() > 0
              ? branch.getRating3()
              : branch.getRating2() > 0 ? branch.getRating2() : normal;
      network.addBranch(
          new Branch(
              "L" + ++count,
              String.valueOf(branch.getTapBusNumber()),
              String.valueOf(branch.getzBusNumber()),
              branch.getReactance() * (100 / baseMva),
              normal,
              emergency,
              Control.fixed(tap == 0 ? 1 : tap),
              Control.fixed(branch.getFinalAngle())),
          file + ", branch " + count);
    }
    return network.build(outer);
  }
}
