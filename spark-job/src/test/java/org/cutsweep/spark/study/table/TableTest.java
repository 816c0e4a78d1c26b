package org.cutsweep.spark.study.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.study.Studies;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final String CLEAN =
      "k,shift_x,shape,params.radius\n2,0.125,circle,1.1\n3,-0.05,,0.9\n";

  @TempDir Path directory;

  private Study study(String text, byte[] table, String... overrides) throws IOException {
    Files.write(directory.resolve("cases.csv"), table);
    return Studies.fromFile(directory, text, overrides);
  }

  private Study study(String text, String table, String... overrides) throws IOException {
    return study(text, table.getBytes(StandardCharsets.UTF_8), overrides);
  }

  private Study table(String table) throws IOException {
    return study("sweep.table = cases.csv", table);
  }

  private static List<Case> cases(String... overrides) {
    return Arrays.stream(overrides).map(one -> Studies.only(one.split(" ", -1))).toList();
  }

  private static List<Case> cleanCases() {
    return cases(
        "k=2 shift_x=0.125 shape=circle params.radius=1.1", "k=3 shift_x=-0.05 params.radius=0.9");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "\ufeffk,shift_x,shape,params.radius\r\n2.0,0.125,circle,1.1\r\n3.0,-5E-02,,0.9",
        "sep=;\nk;shift_x;shape;params.radius\n2,0;0,125;circle;1,100\n3;-0,05;;0,9\n",
        "K\tShift X\tSHAPE\tPARAMS.RADIUS\n2\t0.125\tCircle\t1.1\n3\t-0.05\t\t0.9\n",
        "Cases for k, level and more,,,\n,,,\nk,shift_x,shape,params.radius\n\n2,0.125,circle,1.1\n,,,\n3,-0.05,,0.9\n\n",
        ",k,shift_x,shape,params.radius\n0,2,0.125,circle,1.1\n1,3,-0.05,,0.9\n",
        "Unnamed: 0,k,shift_x,shape,params.radius,\n0,2,0.125,circle,1.1,\n1,3,-0.05,,0.9,\n",
        "\"\",\"k\",\"shift_x\",\"shape\",\"params.radius\"\n\"1\",2,\"0,125\",\"circle\",\"1,1\"\n\"2\",3,\"-0,05\",NA,\"0,9\"\n",
        "# k shift_x shape params.radius\n2.000e+00  1.25e-01 circle 1.1\n# a comment\n3 -0.05 smoothed_square 0.9 \n",
        "params_k, params_shift_x, params_shape, params_radius\n2, 0.125, circle, 1.1\n3, −0.05, , 0.9\n",
        CLEAN + CLEAN + "3,-0.05,smoothed_square,0.9\n"
      })
  void howeverItWasSavedItGivesTheSameCases(String table) throws IOException {
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
      Study study = study("sweep.table = cases.csv", table.getBytes(charset));
      assertThat(study.cases()).containsExactlyInAnyOrderElementsOf(cleanCases());
      assertThat(study.caseCount()).isEqualTo(2);
      assertThat(study.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      k,shift_x/2,0.1/3,0,2                  | cases.csv:3, column 3: '2' stands under no name
      k,shift_x/2,0.1/3                      | cases.csv:3, column 2: the line ends before 'shift_x'
      k,shift_x/2.5,0.1                      | cases.csv:2, column 1 (k): k must be a whole number
      k,shift_x/2,0.1//9,0.2                 | cases.csv:4, column 1 (k): k must be from 1 to 8
      alpha_ratio/1/-2                       | cases.csv:3, column 1 (alpha_ratio): alpha2
      k;alpha_ratio/2;1,000                  | cases.csv:2, column 2 (alpha_ratio): 1,000 is ambiguous
      shift_x;alpha_ratio/0,1;1.000          | cases.csv:2, column 2 (alpha_ratio): 1.000 is ambiguous
      k,shift_x/2,NaN                        | cases.csv:2, column 2 (shift_x): shift_x must be a number
      shift_x,k/#DIV!,2                      | cases.csv:2, column 1 (shift_x): shift_x must be a number
      k,shfit_x/2,0.1                        | cases.csv:1, column 2 (shfit_x): unknown parameter 'shfit_x'. Did you mean 'shift_x'?
      k,radius/2,0.1                         | Did you mean 'params.radius'?
      k,angle (deg)/2,90                     | Did you mean 'angle'?
      k,K/2,3                                | column 2 (K): k is given twice
      alpha2,alpha_ratio/2,3                 | give alpha2 or alpha_ratio, not both
      k,f1/2,"x                              | cases.csv:2, column 2: a quote is opened and never closed
      k,f1/2,x/3,"x"y                        | cases.csv:3, column 2: text follows a closing quote
      note,k/"two/lines",2/# "a comment/,2.5 | cases.csv:5, column 2 (k): k must be a whole number
      shape,level_set/circle,x               | cases.csv:2, column 2 (level_set): level_set defines a custom shape
      2,0.1/3,0.2                            | needs a header
      k,level/                               | no rows
      """)
  void whatIsAmbiguousIsRefusedWithItsPlace(String lines, String message) {
    assertThatThrownBy(() -> table(lines.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void groupedDigitsAreReadWhereTheyAreNoDecimals() throws IOException {
    assertThat(
            Studies.values(
                table("alpha_ratio\n1,000,000\n1.234,5\n2 000\n"), Parameter.ALPHA_RATIO))
        .containsExactly(1e6, 1234.5, 2000.0);
  }

  @Test
  void aCapitalisedHeaderNamesTheSameMeasure() throws IOException {
    assertThat(table("K,MEASURES.AREA\n1,\"integral(side1,1)\"\n").cases())
        .containsExactlyElementsOf(cases("k=1 measures.area=integral(side1,1)"));
  }

  @Test
  void otherColumnsAreNamedInAWarning() throws IOException {
    assertThat(table("k,objective,error_l2\n2,7,1e-3\n").warnings())
        .singleElement()
        .asString()
        .contains("'objective', 'error_l2'");
  }

  @Test
  void rowsMultiplyWithOtherAxesAndOverridesReplaceColumns() throws IOException {
    String text = "sweep { level = 0..2, table = cases.csv }";
    assertThat(study(text, CLEAN).caseCount()).isEqualTo(6);
    assertThat(Studies.values(study(text, CLEAN, "k=5"), Parameter.K)).hasSize(6).containsOnly(5);
    assertThatThrownBy(() -> study("sweep { k = 1, table = cases.csv }", CLEAN))
        .hasMessageContaining("k is given twice");
    Path other = Files.writeString(directory.resolve("other.csv"), "penalty\n30\n");
    assertThat(study(text, "not read", "table=" + other, "level=0").cases())
        .containsExactlyElementsOf(cases("penalty=30"));
  }

  @Test
  void anEmptyCellMeansTheDefaultOfItsOwnRow() throws IOException {
    Study study =
        study(
            "defaults.k = 4, sweep.table = cases.csv",
            "equation,k,ghost_penalty,box_max,box_max_x,alpha1,alpha2\n,,,2,,3,\ninterface,4,0,2,2,3,6\ndomain,1,,,,,\ndomain,1,0.1,1.5,1.5,1,7\n");
    assertThat(study.cases())
        .containsExactlyInAnyOrderElementsOf(
            cases("k=4 box_max=2 alpha1=3", "equation=domain k=1"));
    assertThat(study.caseCount()).isEqualTo(2);
    assertThatThrownBy(() -> study("defaults.k = [1, 2], sweep.table = cases.csv", "k,level\n,1\n"))
        .hasMessageContaining("cases.csv:2, column 1 (k)");
  }

  @Test
  void aCaseThatAnotherBlockHasCountsOnce() throws IOException {
    Study study =
        study(
            "sweep = [{ table = cases.csv }, { k = [1, 2], box_max = [1.5, 2] }]",
            "k,box_max_x\n1,1.5\n2,2\n2,\n");
    assertThat(study.caseCount()).isEqualTo(5);
    assertThat(study.cases()).hasSize(5).doesNotHaveDuplicates();
  }

  @Test
  void aStoredStudyNeedsNoneOfItsFiles() throws IOException {
    Files.copy(Studies.CONF.resolve("meshes/disc.msh"), directory.resolve("disc.msh"));
    Study study =
        study(
            "sweep = [{ k = 1 }, { table = cases.csv }]",
            "mesh,level_set,condition,vertex_gap\ndisc.msh,\"min(x,y)\",TRUE,\n,,0,1e-3\n");
    Files.delete(directory.resolve("cases.csv"));
    Study stored = Study.fromJson(study.toJson(), study.tableFiles()::get);
    assertThat(Studies.ids(stored)).hasSize(3).isEqualTo(Studies.ids(study));
    assertThat(stored.toJson()).isEqualTo(study.toJson());
  }

  @Test
  void parquetGivesTheSameCases() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            """
            message cases { optional double K; optional float shift_x; optional binary shape (STRING); optional int64 __index_level_0__;
              optional group params (MAP) { repeated group key_value { required binary key (STRING); optional int32 value (DECIMAL(5,2)); } } }""");
    Group first =
        new SimpleGroup(schema)
            .append("K", 2.0)
            .append("shift_x", 0.125f)
            .append("shape", "circle");
    first.addGroup("params").addGroup(0).append("key", "radius").append("value", 110);
    Group second = new SimpleGroup(schema).append("K", 3.0).append("shift_x", -0.05f);
    second.addGroup("params").addGroup(0).append("key", "radius").append("value", 90);
    Path file = directory.resolve("cases.parquet");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file)).withType(schema).build()) {
      writer.write(first);
      writer.write(second);
    }
    assertThat(Studies.of("table=" + file).cases()).containsExactlyElementsOf(cleanCases());

    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
    assertThatThrownBy(() -> Studies.of("table=" + file))
        .hasMessageContaining("damaged or cut short");
  }
}
