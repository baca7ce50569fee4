package org.spuc.model;

/** A node of the grid. A branch between two zones is a tie line. */
public record Bus(String id, String zone) {}
