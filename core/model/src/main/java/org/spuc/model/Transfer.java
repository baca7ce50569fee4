package org.spuc.model;

/** The most that may be traded from one zone to another in an hour, which counts from 1. */
public record Transfer(String fromZone, String toZone, int hour, double maxMw) {}
