package org.spuc.text;

/**
 * A value that takes the place of a file's, such as one from the command line.
 *
 * @param place where it was given, for a message
 */
public record Given(String text, String place) {}
