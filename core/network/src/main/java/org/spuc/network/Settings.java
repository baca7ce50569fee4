package org.spuc.network;

import org.spuc.model.Series;

/**
 * Where the movable controls and the DC links stand in one hour, in the order of {@link
 * PowerSystem}'s lists of them.
 */
public record Settings(Series taps, Series shiftsDeg, Series linksMw) {}
