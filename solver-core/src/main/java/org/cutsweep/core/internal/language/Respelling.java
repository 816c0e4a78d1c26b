package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cutsweep.core.internal.formula.Functions;
import org.cutsweep.core.internal.formula.Names;

/**
 * Rewrites a formula that was pasted from NumPy, MATLAB, Mathematica, LaTeX or a typeset page in
 * the language of {@link Parser}. Those notations are ambiguous, so the result is only offered in
 * an error message, for the user to check. It need not be a valid formula.
 */
final class Respelling {
  /** Bounds the depth of the recursion. */
  private static final int MAX_LENGTH = 600;

  /** Patterns and their replacements, applied in this order before the text is split up. */
  private static final String[][] REPLACEMENTS = {
    {"[“”„‘’\"'`$]|\\\\[()\\[\\]]|\\\\(left|right|[bB]igg?[lr]?)(?![a-zA-Z])", ""},
    {"\\\\[,;:! ]|\\p{Z}", " "},
    {"\\b(np|numpy|jnp|[mM]ath|sp|sym|sympy|torch|ufl)\\.(?=\\p{L})|\\bstd::", ""},
    {"\\\\(operatorname|mathrm|text)\\{(\\w+)\\}", " $2"},
    {"\\\\(cdot|times)|[·⋅×∗]|\\.\\*(?!\\*)", "*"},
    {"\\*\\*|\\.\\^", "^"},
    {"÷|\\./", "/"},
    {"[–—−]", "-"},
    {"\\\\[lr]?vert", "|"},
    {"\\\\", " "},
    {"(alpha|α)_?([1₁]|\\{1\\})", " alpha1 "},
    {"(alpha|α)_?([2₂]|\\{2\\})", " alpha2 "},
    {"\\bn_([xyz])\\b", "n$1"},
    {"\\bx\\[0\\]", "x"},
    {"\\bx\\[1\\]", "y"},
    {"\\bx\\[2\\]", "z"},
    {"π", " pi "},
    {"[φϕ]", " phi "},
    {"√", " sqrt "},
    {"²", "^2"},
    {"³", "^3"},
    {"⁴", "^4"}
  };

  private static final Map<String, String> SYNONYMS =
      Map.of(
          "absolute", "abs",
          "fabs", "abs",
          "maximum", "max",
          "minimum", "min",
          "power", "pow",
          "sgn", "sign",
          "cuberoot", "cbrt",
          "varphi", "phi",
          "kappa", "curvature");

  private static final Pattern TOKEN =
      Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|[\\p{L}_][\\p{L}\\d_]*|\\S");

  private final Set<String> names;
  private final List<String> tokens = new ArrayList<>();
  private int next;

  private Respelling(String text, Set<String> names) {
    this.names = names;
    String plain = text;
    for (String[] replacement : REPLACEMENTS) {
      plain = plain.replaceAll(replacement[0], replacement[1]);
    }
    for (Matcher token = TOKEN.matcher(plain); token.find(); ) {
      tokens.add(token.group());
    }
  }

  /**
   * The best guess at what a text means.
   *
   * @param names the names that the formula may use
   */
  static String of(String text, Set<String> names) {
    if (text.length() > MAX_LENGTH) {
      return text;
    }
    Respelling respelling = new Respelling(text, names);
    // A list in brackets is a vector. A bare comma is more likely a decimal separator.
    if (respelling.opensBracket()) {
      List<String> components = respelling.bracketed();
      if (respelling.peek().isEmpty()) {
        return String.join("; ", components);
      }
      respelling.next = 0;
    }
    return String.join(", ", respelling.list(""));
  }

  /** The expressions up to a closing token, split at commas, with the missing * put in. */
  private List<String> list(String closer) {
    List<String> parts = new ArrayList<>();
    StringBuilder part = new StringBuilder();
    boolean afterOperand = false;
    while (!peek().isEmpty() && !(afterOperand && peek().equals(closer))) {
      if (startsOperand()) {
        part.append(afterOperand ? "*" : "").append(operand());
        afterOperand = true;
        continue;
      }
      String operator = take();
      if (operator.equals(",")) {
        parts.add(part.toString());
        part.setLength(0);
      } else {
        boolean spaced = afterOperand && (operator.equals("+") || operator.equals("-"));
        part.append(spaced ? " " + operator + " " : operator.equals(";") ? "; " : operator);
      }
      afterOperand = false;
    }
    // An unclosed bracket is the user's to mend, so the result is left invalid.
    parts.add(take().equals(closer) ? part.toString() : part + "?");
    return parts;
  }

  private String operand() {
    if (opensBracket()) {
      boolean braces = peek().equals("{");
      String inner = String.join(", ", bracketed());
      return braces ? asFactor(inner) : "(" + inner + ")";
    }
    String token = take();
    if (token.equals("|")) {
      return "abs(" + String.join(", ", list("|")) + ")";
    }
    if (token.isEmpty() || !Names.startsName(token.charAt(0)) || names.contains(token)) {
      return token;
    }
    String name = canonical(token);
    if (name.matches("[dt]?frac")) {
      return "(" + operand() + "/" + operand() + ")";
    }
    if (name.equals("e")) {
      return accept("^") ? "exp(" + argument() + ")" : "exp(1)";
    }
    if (name.equals("square")) {
      return operand() + "^2";
    }
    if (Functions.NAMES.contains(name)) {
      return call(name, token.equals("ArcTan"));
    }
    List<String> letters = List.of(token.split("", 0));
    return names.contains(name) ? name : names.containsAll(letters) ? product(letters) : token;
  }

  /** Mathematica's ArcTan[x, y] is atan2(y, x). LaTeX has \sin^2 x and \sqrt[3]{x}. */
  private String call(String name, boolean reversed) {
    String power = accept("^") ? "^" + operand() : "";
    boolean square = peek().equals("[");
    List<String> arguments = opensBracket() ? bracketed() : List.of(bareArgument());
    if (name.equals("sqrt") && square && peek().equals("{")) {
      return operand() + "^(1/" + arguments.get(0) + ")";
    }
    if (reversed && arguments.size() == 2) {
      Collections.reverse(arguments);
      return "atan2(" + String.join(", ", arguments) + ")";
    }
    // sin^{-1} is the inverse function to most, so no power is offered for it.
    return name + "(" + String.join(", ", arguments) + ")" + (power.contains("-") ? "?" : power);
  }

  /** The argument in \sin 2\pi x, which runs up to the next function or operator. */
  private String bareArgument() {
    List<String> factors = new ArrayList<>();
    do {
      factors.add(operand() + (accept("^") ? "^" + operand() : ""));
    } while (startsOperand() && !peek().equals("|") && !Functions.NAMES.contains(peek()));
    return product(factors);
  }

  /** An exponent, without its brackets. */
  private String argument() {
    String sign = accept("-") ? "-" : "";
    if (sign.isEmpty() && opensBracket()) {
      return String.join(", ", bracketed());
    }
    return sign + operand() + (accept("^") ? "^" + operand() : "");
  }

  private List<String> bracketed() {
    return list(
        switch (take()) {
          case "[" -> "]";
          case "{" -> "}";
          default -> ")";
        });
  }

  private static String canonical(String token) {
    String name = token.toLowerCase(Locale.ROOT).replaceFirst("^arc", "a");
    return SYNONYMS.getOrDefault(name, name);
  }

  private static String product(List<String> factors) {
    return String.join("*", factors);
  }

  private static String asFactor(String expression) {
    return expression.matches("[\\w.]+") ? expression : "(" + expression + ")";
  }

  private boolean opensBracket() {
    return peek().equals("(") || peek().equals("[") || peek().equals("{");
  }

  private boolean startsOperand() {
    return opensBracket() || peek().matches("\\||\\.?[\\p{L}\\d_].*");
  }

  private boolean accept(String token) {
    boolean found = peek().equals(token);
    next += found ? 1 : 0;
    return found;
  }

  /** The next token, or "" at the end. */
  private String peek() {
    return next < tokens.size() ? tokens.get(next) : "";
  }

  private String take() {
    String token = peek();
    next++;
    return token;
  }
}
