package org.cutsweep.core.internal.stage;

import org.cutsweep.core.Warning;
import org.jspecify.annotations.Nullable;

/** Words for the message of a case. One without a code casts no doubt on the numbers. */
public record Notice(@Nullable Warning code, String text) {}
