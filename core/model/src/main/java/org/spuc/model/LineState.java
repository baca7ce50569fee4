package org.spuc.model;

/**
 * The limit of one branch in one state of the grid.
 *
 * @param branch the branch's position in the grid's list, from 0
 * @param state 0 for the intact grid, and k after the k-th outage that does not split it while all
 *     its branches are in service
 */
public record LineState(int branch, int state) {}
