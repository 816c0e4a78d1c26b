package org.cutsweep.core.internal.problem;

import org.cutsweep.core.internal.formula.Program;

/** A compiled function, with the name and text of its formula for messages. */
record Field(String name, String text, Program program) {}
