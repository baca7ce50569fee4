package org.spuc.protocol.message;

/**
 * An ISO is about to open a run with this id. It outlives the run's other messages, so that a later
 * ISO can tell a new id without searching them.
 */
public record IdTaken() implements Body {}
