package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Reading forms: what they inherit, what they use, and how their mistakes are reported. */
class FormTest {
  static List<String> shipped() {
    return Form.shippedNames();
  }

  /** A backslash and an n stand for a line end. */
  static Form form(String text) {
    return Form.parse(text.replace("\\n", "\n"), "my.form");
  }

  @ParameterizedTest
  @MethodSource("shipped")
  void aShippedFormCanBeCopiedAndStored(String name) {
    Form shipped = Form.shipped(name);
    Form copy = Form.parse(shipped.text(), "copy.form");
    assertThat(copy.text()).doesNotContain("extends");
    assertThat(copy.fields()).isEqualTo(shipped.fields());
    assertThat(copy.errors()).containsExactlyInAnyOrderElementsOf(shipped.errors());
    assertThat(copy.names(Map.of())).isEqualTo(shipped.names(Map.of()));
    assertThat(Form.parse(copy.source(), "stored.form")).isEqualTo(copy);
    assertThat(copy.definition.hasShippedTerms()).isTrue();
    String turned = shipped.text().replaceFirst("(?m)^(term [^:]*:)", "$1 2*");
    assertThat(Form.parse(turned, "turned.form").definition.hasShippedTerms()).isFalse();
    assertThat(shipped.description()).isNotEmpty();
  }

  @Test
  void commentsAndSpacingDoNotCount() {
    Form plain = form("extends domain\\nterm symmetry on interface: -flux(v)*(u - jump_value)");
    Form saved =
        form(
            "\uFEFF# Mine\r\nextends\tdomain \r\n\r\nterm symmetry on interface : # why\r\n\t−flux( v ) * (u−jump_value)\r\n");
    assertThat(saved).isEqualTo(plain);
    assertThat(saved.description()).isEqualTo("Mine");
    assertThat(form("extends domain\\nterm symmetry on interface: flux(v)*(u - jump_value)"))
        .isNotEqualTo(plain);
  }

  @Test
  void aFileExtendsAnotherBesideIt(@TempDir Path folder) throws IOException {
    Files.createDirectory(folder.resolve("sub"));
    Files.writeString(
        folder.resolve("base.form"), "extends domain\ndrop ghost\nparam c = 2\nlet sigma = c/h");
    Files.writeString(folder.resolve("sub/mine.form"), "extends ../base.form\nparam c = 1/4");
    Form form = Form.read(folder.resolve("sub/mine.form"));
    assertThat(form.params()).isEqualTo(Map.of("c", 0.25));
    assertThat(form.exclusion("ghost_penalty", Map.of())).isPresent();
    assertThat(Form.parse(form.source(), "stored").text())
        .doesNotContain("term ghost")
        .contains("1/4");

    Files.writeString(folder.resolve("base.form"), "extends sub/mine.form");
    assertThatThrownBy(() -> Form.read(folder.resolve("base.form")))
        .hasMessageContaining("mine.form:1:9: the files extend one another in a circle");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          2:21 | Did you mean 'alpha'?      | extends domain\\nterm more on side1: alhpa*u*v
          2:1  | Did you mean 'term'?       | extends domain\\ntrem more on side1: u*v
          2:14 | Did you mean 'side1'?      | extends domain\\nterm more on sdie1: u*v
          2:20 | expected ':'               | extends domain\\nterm more on side1 u*v
          2:23 | the statement ends         | extends domain\\nterm more on side1: u*
          2:29 | * needs a scalar           | extends domain\\nterm more on side1: grad(u)*grad(v)
          2:21 | a term needs a scalar      | extends domain\\nterm more on side1: u*grad(v)
          2:25 | cannot add a vector        | extends domain\\nterm more on side1: u + grad(v)
          2:21 | not linear in the test     | extends domain\\nterm more on side1: v*v
          2:21 | not linear in the test     | extends domain\\nterm more on side1: u*v + 1
          2:21 | not linear in the test     | extends domain\\nterm more on side1: sign(v)
          2:21 | only first derivatives     | extends domain\\nterm more on side1: div(grad(u))*v
          2:34 | n has no meaning on side 1 | extends domain\\nterm more on side1: dot(grad(u), n)*v
          2:21 | belongs on the interface   | extends interface\\nterm more on sides: jump(u)*v
          2:25 | belongs on patches         | extends domain\\nterm more on interface: patch_jump(u)*v
          2:25 | ambiguous                  | extends interface\\nterm more on interface: u*v1
          2:21 | no value on side 1         | extends interface\\nterm more on side1: u2*v
          2:21 | does not live on side 2    | extends domain\\nterm more on side2: u*v
          2:21 | belongs in a measure       | extends domain\\nterm more on side1: integral(side1, u)*v
          2:13 | inside integral            | extends domain\\nmeasure m = u
          2:29 | belongs in a term          | extends domain\\nmeasure m = integral(side1, v)
          2:13 | must be a number           | extends domain\\nmeasure m = integral(side1, grad(u))
          2:7  | no term tests the field w  | extends domain\\nfield w, q on side1
          3:9  | a uses b uses a            | extends domain\\nlet a = b\\nlet b = a
          2:7  | a name of the language     | extends domain\\nparam k = 3
          3:5  | defined twice              | extends domain\\nlet a = 1\\nlet a = 2
          2:6  | Did you mean 'ghost'?      | extends domain\\ndrop gost
          1:9  | Did you mean 'domain'?     | extends domian
          2:7  | a multiple of one scalar   | extends domain\\ngauge u^2
          2:52 | Did you mean 'neumann'?    | extends domain\\nterm more on side1 when interface_condition =      neuman: u*v
          2:9  | a vector in 2D must have 2 | extends domain\\nlet w = [1, 2, 3, 4]
          1:1  | the form has no field      | # nothing
          1:2  | first column               | " extends domain"
          """)
  void aMistakeHasItsPlaceAndItsCause(String place, String cause, String text) {
    assertThatThrownBy(() -> form(text))
        .isInstanceOfSatisfying(
            InvalidInputException.class, e -> assertThat(e.parameter()).isEqualTo("equation"))
        .hasMessageStartingWith("my.form:" + place + ": ")
        .hasMessageContaining(cause);
  }

  private static String lets(int count, String next) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            i -> next.replace("THIS", "a" + i + "_").replace("LAST", "a" + (i - 1) + "_") + "\n")
        .collect(Collectors.joining());
  }

  @Test
  void aFormPastALimitIsRefused() {
    String doubling =
        "extends domain\nlet a0_ = x\n" + lets(60, "let THIS = sin(LAST) + cos(LAST)");
    assertThatThrownBy(() -> form(doubling)).hasMessageContaining("more than 200000 operations");
    String calls = "extends domain\nlet a0_(w) = w*w\n" + lets(30, "let THIS(w) = LAST(LAST(w))");
    assertThatThrownBy(() -> form(calls + "term more on side1: a30_(x)*u*v"))
        .hasMessageContaining("which is the limit");
    String chain = "extends domain\nlet a0_ = x\n" + lets(2000, "let THIS = LAST + 1");
    assertThatThrownBy(() -> form(chain + "term more on side1: a2000_*u*v"))
        .hasMessageContaining("nests deeper than 400");
    assertThatThrownBy(
            () -> form("extends domain\nlet a = sum(i, 1, 99, sum(j, 1, 99, sum(m, 1, 99, x)))"))
        .hasMessageContaining("which is the limit");
    assertThatThrownBy(() -> form("#".repeat(100_001))).hasMessageContaining("the limit is 100000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          interface  | dirichlet | interface_condition pressure_ghost_penalty normal_penalty p1
          domain     | dirichlet | weights jumps alpha2 u2 f2 boundary2 jump_flux normal_penalty pressure_ghost_penalty p1
          domain     | neumann   | weights jumps alpha2 u2 f2 boundary2 jump_value penalty coercivity normal_penalty pressure_ghost_penalty p1
          stokes     | dirichlet | interface_condition normal_penalty aggregation
          contact    | dirichlet | interface_condition pressure_ghost_penalty normal_penalty p1 weights jumps jump_value jump_flux penalty coercivity
          elasticity | dirichlet | interface_condition pressure_ghost_penalty normal_penalty p1 reaction1 end_time
          """)
  void aParameterAppliesIfTheFormUsesIt(String name, String condition, String excluded) {
    String all =
        "interface_condition pressure_ghost_penalty normal_penalty p1 weights jumps alpha2 u1 u2 f1 f2 boundary boundary2"
            + " boundary_flux jump_value jump_flux penalty coercivity ghost_penalty aggregation neumann reaction1 end_time k";
    assertThat(
            Stream.of(all.split(" "))
                .filter(
                    p ->
                        Form.shipped(name)
                            .exclusion(p, Map.of("interface_condition", condition))
                            .isPresent()))
        .containsExactlyInAnyOrder(excluded.split(" "));
  }

  /** Shipped forms with pieces cut out, doubled or replaced by other pieces of the language. */
  @Property(seed = "20", tries = 600)
  void anyMangledFormIsAcceptedOrRefusedWithItsPlace(@ForAll long seed) {
    Random random = new Random(seed);
    String text = Form.shipped(shipped().get(random.nextInt(shipped().size()))).text();
    List<String> pieces = new ArrayList<>(List.of(text.replaceAll("#.*", "").split("\\b")));
    List<String> others =
        List.of(Form.shipped(shipped().get(random.nextInt(shipped().size()))).text().split("\\b"));
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      int at = random.nextInt(pieces.size());
      boolean isWord =
          Character.isLetter(pieces.get(at).isEmpty() ? ' ' : pieces.get(at).charAt(0));
      List<String> like =
          others.stream().filter(piece -> Character.isLetter(piece.charAt(0)) == isWord).toList();
      pieces.set(
          at,
          switch (random.nextInt(8)) {
            case 0 -> "";
            case 1 -> pieces.get(at).repeat(2);
            case 2 -> Character.toString(random.nextInt(0x2300));
            default -> like.get(random.nextInt(like.size()));
          });
    }
    try {
      Form form = Form.parse(String.join("", pieces), "my.form");
      assertThat(Form.parse(form.source(), "stored.form")).isEqualTo(form);
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).matches("(?s)my\\.form:\\d+:\\d+: .+");
    }
  }
}
