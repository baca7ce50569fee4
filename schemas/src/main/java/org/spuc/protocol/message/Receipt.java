package org.spuc.protocol.message;

/** A GENCO has read its dispatch, and its reports are in the log. */
public record Receipt() implements Body {}
