package org.cutsweep.spark.study.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cutsweep.spark.study.Studies.only;
import static org.cutsweep.spark.study.Studies.values;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cutsweep.core.Status;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.study.Studies;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forms as values of equation: their files, their ids, and the defaults that they bring. */
class FormFileTest {
  private static final String ABSORBING =
      "extends domain\nparam rate = 2\nterm absorption on side1: rate*u*v\n";

  @TempDir Path directory;

  private String write(String name, String text) throws IOException {
    Files.createDirectories(directory.resolve(name).getParent());
    return "equation=" + Files.writeString(directory.resolve(name), text);
  }

  @Test
  void aFileCountsByItsContentLessCommentsAndSpacing() throws IOException {
    Case first = only(write("a/mine.form", ABSORBING));
    Files.writeString(
        directory.resolve("other name.form"),
        "# A comment.\r\n" + ABSORBING.replace("*", " * ").replace("\n", "\r\n\r\n"),
        StandardCharsets.UTF_16);

    Study beside = Studies.fromFile(directory, "sweep.equation = [a/mine.form, other name.form]");

    assertThat(beside.cases()).containsExactly(first);
    assertThat(only("equation=file:" + directory.resolve("a/mine.form"))).isEqualTo(first);
    assertThat(only(write("a/mine.form", ABSORBING.replace("= 2", "= 3")))).isNotEqualTo(first);
  }

  @Test
  void aStoredStudyAndItsRowsNeedNoFile() throws IOException {
    write("forms/base.form", ABSORBING);
    write("forms/child.form", "extends base.form\ndefault penalty = 70\n");
    write("t.csv", "equation,params.rate\nforms/child.form,5\nFacet_Ghost,\n");
    Study study = Studies.fromFile(directory, "sweep.table = t.csv");
    Files.delete(directory.resolve("forms/base.form"));
    Files.delete(directory.resolve("forms/child.form"));

    Study stored = Study.fromJson(study.toJson(), study.tableFiles()::get);

    assertThat(study.toJson()).contains("rate*u*v");
    assertThat(Studies.ids(stored)).isEqualTo(Studies.ids(study));
    assertThat(values(stored, Parameter.EQUATION))
        .containsExactly("forms/child.form", "facet-ghost");
    assertThat(values(stored, Parameter.PENALTY)).containsExactly(70.0, 100.0);
    assertThat(stored.caseAt(0).params()).containsEntry("rate", 5.0);
  }

  @Test
  void aFormBringsDefaultsForAnyParameter() throws IOException {
    String form =
        write(
            "mine.form",
            ABSORBING
                + """
                default k = 3
                default shape = circle
                default angle = pi/4
                default divisions_x = 8
                default condition = true
                default reaction1 = 2
                default interface_condition = neumann
                """);

    Case usual = only(form);

    assertThat(usual.k()).isEqualTo(3);
    assertThat(usual.real(Parameter.ANGLE)).isEqualTo(Math.PI / 4);
    assertThat(usual.get(Parameter.DIVISIONS_X)).isEqualTo(8);
    assertThat(usual.get(Parameter.PENALTY)).isNull();
    assertThat(usual.overrides()).containsExactly(form);
    assertThat(only(form, "k=3", "params.rate=2", "reaction1=2")).isEqualTo(usual);
    for (String change :
        "k=2 shape=smoothed_square level_set=x divisions_x=12 condition=false reaction1=3 interface_condition=dirichlet params.rate=1"
            .split(" ", -1)) {
      Case c = only(form, change);
      assertThat(c).as(change).isNotEqualTo(usual);
      assertThat(only(c.overrides().toArray(String[]::new))).isEqualTo(c);
      assertThat(Case.fromColumns(CaseRow.unsolved(c, Status.FAILED, "")::get)).isEqualTo(c);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      default penatly = 3       | mine.form:4:9: unknown parameter 'penatly'. Did you mean 'penalty'?
      default k = 2.5           | mine.form:4:9: k must be a whole number
      default k = 12            | mine.form:4:9: k must be from 1 to 8
      default mapping = curved  | mine.form:4:9: mapping cannot be 'curved'
      default equation = stokes | mine.form:4:9: a form cannot choose the equation
      default f2 = 1            | mine.form:4:9: f2 has no effect
      term t on side1: w*v      | mine.form:4:18:
      extends gone.form         | mine.form:4:
      """)
  void aMistakeInAFormHasItsPlace(String line, String message) throws IOException {
    String form = write("mine.form", ABSORBING + line);
    assertThatThrownBy(() -> Studies.of(form))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFormulaHasOneIdUnderAllItsNames() {
    assertThat(only("formulas.f1=1", "formulas.f2=x")).isEqualTo(only("f1=1", "f2=x"));
    assertThat(only("formulas.f=1", "f2=x")).isEqualTo(only("f1=1", "f2=x"));
    assertThat(only("equation=domain", "formulas.f=1")).isEqualTo(only("equation=domain", "f1=1"));
    assertThatThrownBy(() -> Studies.of("f1=1", "formulas.f1=2")).hasMessageContaining("twice");
    assertThatThrownBy(() -> Studies.of("equation=convection", "formulas.wnd=1"))
        .hasMessageContaining("Did you mean 'wind'?");
  }

  @Test
  void paramsAndFormulasMultiplyOnlyTheFormsThatHaveThem() {
    Study study =
        Studies.of(
            "equation=domain,robin,convection",
            "params.transfer=1,2",
            "formulas.wind=[1,0],[c,x]",
            "params.c=3");

    assertThat(study.caseCount()).isEqualTo(1 + 2 + 2);
    Case last = study.cases().toList().get(4);
    assertThat(last.get(Parameter.FORMULAS)).isEqualTo(Map.of("wind", "[c,x]"));
    assertThat(only(last.overrides().toArray(String[]::new))).isEqualTo(last);
    assertThat(
            new RowReader()
                .read(
                    Map.of(
                        "equation",
                        "convection",
                        "formulas",
                        Map.of("wind", "[c,x]"),
                        "params.c",
                        3.0)))
        .isEqualTo(last);
  }
}
