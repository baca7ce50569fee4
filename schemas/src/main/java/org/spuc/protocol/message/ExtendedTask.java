package org.spuc.protocol.message;

/**
 * A {@link Task} on an {@linkplain GridPublished#extended extended} grid, or in a run of several
 * days. It travels with the dispatch tasks, where no worker of release 0.1.0 can take it.
 */
public record ExtendedTask(Task task) implements Body {
  @Override
  public String key() {
    return task.key();
  }
}
