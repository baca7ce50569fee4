package org.spuc.model;

/** The prices that a GENCO expects in one hour, in dollars per MWh. */
public record Forecast(double energy, double spinning, double nonSpinning) {}
