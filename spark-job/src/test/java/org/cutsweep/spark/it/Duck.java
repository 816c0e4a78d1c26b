package org.cutsweep.spark.it;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Reads results with DuckDB, which shares no code with Spark or cutsweep. */
final class Duck {
  private Duck() {}

  /** Each row as text, doubles to the last bit. */
  static List<String> query(String sql) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      while (result.next()) {
        List<String> cells = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          cells.add(result.getString(i));
        }
        rows.add(String.join("|", cells));
      }
    }
    return rows;
  }

  /** The table of all files that a pattern below the directory matches. */
  static String files(Path directory, String pattern) {
    return "read_parquet('" + directory.resolve(pattern).toString().replace("'", "''") + "')";
  }

  /** Both datasets in full, but for the times. */
  static List<String> contents(Path results) throws SQLException {
    List<String> rows =
        query(
            "SELECT COLUMNS(c -> c NOT LIKE 'seconds%') FROM "
                + files(results, "cases/*")
                + " ORDER BY case_id");
    rows.addAll(query("FROM " + files(results, "summary/*") + " ORDER BY worst_case_id"));
    return rows;
  }
}
