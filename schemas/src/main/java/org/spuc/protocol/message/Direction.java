package org.spuc.protocol.message;

import java.util.List;
import org.spuc.model.UnitTarget;

/** The ISO orders a GENCO's commitment and the output that each unit must offer. Cuts lapse. */
public record Direction(List<UnitTarget> orders) implements Body {}
