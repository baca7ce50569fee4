package org.spuc.model;

/** The load of one bus in each hour. A negative load is a fixed injection. */
public record BusLoad(String bus, Series mw) {}
