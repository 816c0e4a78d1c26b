package org.cutsweep.spark.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DuckDbIT {
  @Test
  void theDatasetsArePlainParquetWithOneRowACase() throws Exception {
    String cases = Duck.files(Reference.results(), "cases/*");
    String summary = Duck.files(Reference.results(), "summary/*");
    int all = Reference.CASES;

    assertThat(
            Duck.query("SELECT count(*), count(DISTINCT case_id), count(error_l2) FROM " + cases))
        .containsExactly(all + "|" + all + "|" + (all - 1));
    assertThat(Duck.query("SELECT DISTINCT params['petals'] FROM " + cases + " WHERE k = 3"))
        .containsExactly("5.0");
    assertThat(Duck.query("SELECT sum(cases), sum(indefinite) FROM " + summary))
        .containsExactly(all + "|1");
  }

  @Test
  void ordersAndPercentilesAreWhatDuckDbComputes() throws Exception {
    String cases = Duck.files(Reference.results(), "cases/*");
    String summary = Duck.files(Reference.results(), "summary/*");

    assertThat(
            Duck.query(
                "SELECT count(*), max(abs(eoc_h1 - own)) < 1e-12 FROM (SELECT eoc_h1,"
                    + " ln(lag(error_h1) OVER w / error_h1) / ln(lag(h) OVER w / h) AS own FROM "
                    + cases
                    + " WINDOW w AS (PARTITION BY series_id ORDER BY level))"
                    + " WHERE eoc_h1 IS NOT NULL AND own IS NOT NULL"))
        .containsExactly(2 * 2 * 60 + 1 + "|true");
    assertThat(
            Duck.query(
                "SELECT count(*), max(abs(error_l2_p99 / own - 1)) < 1e-12 FROM "
                    + summary
                    + " JOIN (SELECT shape, k, level, quantile_cont(error_l2, 0.99) AS own FROM "
                    + cases
                    + " WHERE shape = 'flower' GROUP BY ALL) USING (shape, k, level)"))
        .containsExactly("6|true");
  }
}
