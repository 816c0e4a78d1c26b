package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SqlCommandTest {
  private static Path results;

  @BeforeAll
  static void runStudy(@TempDir Path directory) throws IOException {
    results = directory.resolve("results");
    Path study =
        Files.writeString(
            directory.resolve("mixed.conf"),
            """
            sweep = [
              { shape = [circle, flower], k = [1, 2], level = [0, 1], shift_x = [0.01, 0.1] }
              { shape = circle, alpha_ratio = [0.001, 1000], shift_x = 0.01 }
              { penalty = 0.001 }
              { equation = domain, shape = circle, f1 = 1, k = 1, level = [0, 1, 2, 3] }
            ]
            """);
    Commands.succeeding("run", study, "--out", results, "--no-report");
  }

  static List<String> recipes() throws IOException {
    List<String> queries =
        Pattern.compile("```sql\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("../docs/sql-recipes.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(queries).hasSizeGreaterThanOrEqualTo(5);
    return queries;
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void everyRecipeOfTheDocsGivesRowsWithAValueInEachColumn(String query) throws IOException {
    List<JsonNode> rows = json(query);

    assertThat(rows).isNotEmpty();
    rows.get(0)
        .fieldNames()
        .forEachRemaining(name -> assertThat(rows).as(name).anyMatch(row -> row.hasNonNull(name)));
  }

  @Test
  void theSummaryAgreesWithSqlOverTheCases() throws IOException {
    String query =
        """
        SELECT count(*) AS groups, max(abs(s.error_l2_median / c.median - 1)) AS difference,
               every(s.worst_case_id = c.worst) AS same_worst
        FROM summary s JOIN (
          SELECT shape, k, level, alpha2, median(error_l2) AS median,
                 max_by(case_id, error_h1) AS worst
          FROM cases WHERE status = 'ok' GROUP BY ALL) c USING (shape, k, level, alpha2);
        """;

    JsonNode row = json(query).get(0);

    assertThat(row.get("groups").asInt()).isEqualTo(10);
    assertThat(row.get("difference").doubleValue()).isLessThan(1e-15);
    assertThat(row.get("same_worst").asBoolean()).isTrue();
  }

  @Test
  void nestedValuesStayNested() throws IOException {
    String query =
        "SELECT array(named_struct('p', params)) AS a, 1/0 AS b FROM cases WHERE shape = 'circle' LIMIT 1";

    JsonNode row = json(query).get(0);

    assertThat(row.at("/a/0/p/radius").asDouble()).isEqualTo(1);
    assertThat(row.get("b").isNull()).isTrue();
  }

  @Test
  void theColumnsCanBeListed() {
    assertThat(Commands.succeeding("sql", results, "/* which? */ describe cases").out())
        .contains("eoc_l2", "map<string,double>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELEC 1 | SELEC",
        "SELECT eror_l2 FROM cases | error_l2",
        "SELECT * FROM case_table | case_table",
        "SELECT raise_error(shape) FROM cases WHERE shape = 'flower' | flower"
      })
  void aMistakeIsBadInputInFewWords(String query, String named) {
    Cli cli = Commands.of("sql", results, query);

    assertThat(cli.code()).as(cli.err()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(cli.err()).contains(named).hasSizeLessThan(600);
    assertThat(cli.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT OVERWRITE cases SELECT * FROM cases LIMIT 0",
        "WITH one AS (SELECT * FROM cases LIMIT 1) INSERT INTO cases SELECT * FROM one",
        "FROM cases INSERT INTO cases SELECT *",
        "-- SHOW\nDROP VIEW cases"
      })
  void aStatementThatWritesIsRefused(String statement) {
    String[] before = results.resolve("cases").toFile().list();

    Cli cli = Commands.of("sql", results, statement);

    assertThat(cli.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(cli.err()).contains("only reads");
    assertThat(results.resolve("cases").toFile().list()).isEqualTo(before);
  }

  private static List<JsonNode> json(String query) throws IOException {
    return Commands.succeeding("sql", results, query, "--format=json").json();
  }
}
