package org.cutsweep.spark.solve;

import java.util.Arrays;
import java.util.StringJoiner;
import org.cutsweep.core.InvalidInputException;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Spelling;

/** Says in one line why the solver threw for a case. */
public final class Faults {
  private Faults() {}

  /** The user's mistake with the values that show it, or else the words that it is our bug. */
  public static String describe(Throwable fault, Case c) {
    if (fault instanceof InvalidInputException refusal) {
      return refusal.getMessage() + valuesBehind(refusal.parameter(), c);
    }
    if (fault instanceof BadInputException) {
      return String.valueOf(fault.getMessage());
    }
    return "internal error: this is a bug in cutsweep and no fault of your input; please report it with this case. "
        + fault.toString().lines().findFirst().orElse("")
        + Arrays.stream(fault.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("org.cutsweep"))
            .findFirst()
            .map(frame -> " (" + frame.getFileName() + ", line " + frame.getLineNumber() + ")")
            .orElse("");
  }

  /** The value that the solver blames, and the numbers on which the data may depend. */
  private static String valuesBehind(String blamed, Case c) {
    StringJoiner values = new StringJoiner(", ", " (with ", ")").setEmptyValue("");
    c.departures()
        .forEach(
            (name, value) -> {
              Parameter parameter = Key.parameterOf(name);
              if (name.equals(blamed)
                  || (parameter.isFormula() && parameter.statesTheProblem())
                  || (value instanceof Double && !parameter.isMethodChoice())) {
                values.add(
                    name
                        + " = "
                        + (value instanceof String text
                            ? Spelling.quoted(text)
                            : Numbers.valueText(value)));
              }
            });
    return values.toString();
  }
}
