package org.spuc.scenario;

import java.util.Set;
import org.spuc.text.Names;

/**
 * The GENCOs whose rows are read. The rows of other GENCOs may be absent or faulty.
 *
 * @param gencos their ids, or an empty set for all GENCOs
 */
record Viewpoint(Set<String> gencos) {
  static final Viewpoint ALL = new Viewpoint(Set.of());

  boolean seesAll() {
    return gencos.isEmpty();
  }

  boolean sees(String genco) {
    return seesAll() || Names.resolve(genco, gencos).isPresent();
  }
}
