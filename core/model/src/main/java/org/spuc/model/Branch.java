package org.spuc.model;

/**
 * A line or transformer. It carries 100 (from angle - to angle - shift) / (reactance x tap) MW,
 * with angles in radians. The emergency limit holds after an outage. A limit that is not set is
 * {@link Numbers#NO_LIMIT}.
 */
public record Branch(
    String id,
    String fromBus,
    String toBus,
    double reactancePu,
    double limitMw,
    double emergencyLimitMw,
    Control tap,
    Control shiftDeg) {

  public Branch withLimits(double otherMw, double otherEmergencyMw) {
    return new Branch(id, fromBus, toBus, reactancePu, otherMw, otherEmergencyMw, tap, shiftDeg);
  }

  public boolean controllable() {
    return tap.movable() || shiftDeg.movable();
  }
}
