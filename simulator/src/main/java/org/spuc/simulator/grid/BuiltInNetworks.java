package org.spuc.simulator.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.powsybl.ieeecdf.model.IeeeCdfBranch;
import com.powsybl.ieeecdf.model.IeeeCdfBus;
import com.powsybl.ieeecdf.model.IeeeCdfModel;
import com.powsybl.ieeecdf.model.IeeeCdfReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Control;
import org.spuc.model.Grid;
import org.spuc.model.Numbers;

/**
 * The IEEE test networks in PowSyBl's jar. They have no ratings. Buses keep their numbers, and the
 * branches are L1, L2 and so on in the order of the file.
 */
final class BuiltInNetworks {
  static final List<String> NAMES = List.of("ieee14", "ieee30", "ieee57", "ieee118", "ieee300");

  private BuiltInNetworks() {}

  static NetworkCase load(String name) {
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(
                requireNonNull(IeeeCdfReader.class.getResourceAsStream("/" + name + "cdf.txt")),
                UTF_8))) {
      return convert(new IeeeCdfReader().read(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static NetworkCase convert(IeeeCdfModel model) {
    double baseMva = model.getTitle().getMvaBase();
    List<Bus> buses = new ArrayList<>();
    Map<String, Double> load = new HashMap<>();
    Map<String, Double> generation = new HashMap<>();
    List<String> references = new ArrayList<>();
    for (IeeeCdfBus bus : model.getBuses()) {
      String id = String.valueOf(bus.getNumber());
      buses.add(new Bus(id, Bus.ONE_ZONE));
      load.put(id, bus.getActiveLoad() + baseMva * bus.getShuntConductance());
      generation.put(id, bus.getActiveGeneration());
      if (bus.getType() == IeeeCdfBus.Type.HOLD_VOLTAGE_AND_ANGLE) {
        references.add(id);
      }
    }
    List<Branch> branches = new ArrayList<>();
    for (IeeeCdfBranch branch : model.getBranches()) {
      double tap = branch.getFinalTurnsRatio();
      branches.add(
          new Branch(
              "L" + (branches.size() + 1),
              String.valueOf(branch.getTapBusNumber()),
              String.valueOf(branch.getzBusNumber()),
              branch.getReactance() * 100 / baseMva,
              Numbers.NO_LIMIT,
              Numbers.NO_LIMIT,
              Control.fixed(tap == 0 ? 1 : tap),
              Control.fixed(branch.getFinalAngle())));
    }
    return new NetworkCase(
        new Grid(buses, branches, List.of()), load, generation, references, branches);
  }
}
