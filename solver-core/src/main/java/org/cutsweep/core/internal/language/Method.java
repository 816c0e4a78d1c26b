package org.cutsweep.core.internal.language;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What an expansion needs to know of the discretisation.
 *
 * @param choices the settings that {@code when} can ask about; one that is absent has its default
 * @param zeros the params and penalties that are zero, so that their terms vanish
 * @param keepsMass whether a steady problem keeps its {@code dt} terms, as the mass form
 */
public record Method(int k, Map<String, String> choices, Set<String> zeros, boolean keepsMass) {
  /** For checks, which need no particular one. */
  public static final Method ANY = new Method(2, Map.of(), Set.of(), true);

  /** What stands for it in a cache. */
  public List<Object> key() {
    return List.of(k, choices, zeros, keepsMass);
  }
}
