package org.spuc.model;

/** A forced outage of a unit, in hours that count on through the study from 1. */
public record UnitOutage(String unit, int firstHour, int lastHour) {}
