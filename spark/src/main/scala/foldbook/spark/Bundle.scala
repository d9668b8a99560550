package foldbook.spark

import foldbook.spark.script.{Interpreter, ScriptAggregator, ScriptFunction}
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry
import org.apache.spark.sql.catalyst.expressions.Expression
import org.apache.spark.sql.types.{StructField, StructType}
import org.apache.spark.sql.{Encoders, Row, SparkSession}

/** The TypeScript functions of a notebook, as Foldbook exports them in `functions.js`. */
object Bundle {
  private lazy val sparksOwn = FunctionRegistry.builtin.listFunction().map(_.funcName).toSet

  /**
   * Makes each function callable from the session's SQL as `foldbook_NAME`, and as `NAME` unless
   * Spark has a function of that name. `source` is the text of the file.
   */
  def register(spark: SparkSession, source: String): Unit =
    for (script <- Interpreter.of(source).functions) {
      val function =
        SqlFunction(script.name, script.minArguments, script.maxArguments)(call(script))
      val names = Seq(s"foldbook_${script.name}", script.name)
      for (name <- names if !sparksOwn(name.toLowerCase(java.util.Locale.ROOT)))
        spark.sessionState.functionRegistry
          .createOrReplaceTempFunction(name, function.call(_), "scala_udf")
    }

  // Spark takes two calls for the same, as GROUP BY needs, only if they share one body.
  private def call(script: ScriptFunction): Seq[Expression] => Expression =
    if (script.isAggregate) {
      val aggregator = new ScriptAggregator(script)
      arguments => {
        val inputs = arguments.zipWithIndex.map { case (argument, index) =>
          StructField(s"argument$index", argument.dataType)
        }
        SqlFunction.aggregate(script.name, arguments, Encoders.row(StructType(inputs)), aggregator)
      }
    } else {
      val body = (row: Row) => script.steps.apply(row)
      SqlFunction.scalar(script.name, _, script.result)(body)
    }
}
