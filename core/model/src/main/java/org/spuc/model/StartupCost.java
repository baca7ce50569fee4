package org.spuc.model;

/** What a start costs after at least {@code hoursOff} hours off. */
public record StartupCost(int hoursOff, double cost) {}
