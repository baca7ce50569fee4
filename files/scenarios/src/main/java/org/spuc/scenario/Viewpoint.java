package org.spuc.scenario;

import java.util.Set;
import org.spuc.text.Names;

/**
 * Whose rows of the GENCOs' tables are read. Others' rows may be absent or faulty.
 *
 * @param gencos empty for all of them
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
