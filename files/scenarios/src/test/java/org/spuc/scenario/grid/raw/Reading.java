package org.spuc.scenario.grid.raw;

import java.util.List;
import org.spuc.model.Branch;
import org.spuc.model.Link;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.testing.RawCase;
import org.spuc.text.Findings;

/** A RAW file as it was read, with its warnings on separate lines. */
record Reading(NetworkCase network, String warnings) {
  static Reading of(RawCase raw) {
    return of(raw.text());
  }

  static Reading of(String text) {
    Findings findings = new Findings();
    NetworkCase network = RawNetworks.read("grid.raw", text, findings);
    return new Reading(network, String.join("\n", findings.warnings()));
  }

  Branch branch(String id) {
    return network.grid().branches().stream()
        .filter(branch -> branch.id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  List<String> branchIds() {
    return network.grid().branches().stream().map(Branch::id).toList();
  }

  List<Link> links() {
    return network.grid().links();
  }

  double netMw(String bus) {
    return network.generationMw().getOrDefault(bus, 0.0) - network.loadMw().getOrDefault(bus, 0.0);
  }
}
