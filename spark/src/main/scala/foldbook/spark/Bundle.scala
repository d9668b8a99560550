package foldbook.spark

import foldbook.spark.script.{
  Interpreter,
  ScriptAggregator,
  ScriptBuffer,
  ScriptCall,
  ScriptFunction
}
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
  def register(spark: SparkSession, source: String): Unit = {
    val scripts = Interpreter.of(source).functions
    for (prefix <- Seq("", "foldbook_"); script <- scripts) {
      val name = prefix + script.name
      val function =
        SqlFunction(script.name, script.minArguments, script.maxArguments)(call(script))
      if (!sparksOwn(name.toLowerCase(java.util.Locale.ROOT)))
        spark.sessionState.functionRegistry
          .createOrReplaceTempFunction(name, function.call(_), "scala_udf")
    }
  }

  private def call(script: ScriptFunction)(arguments: Seq[Expression]): Expression = {
    val body = ScriptCall(script, arguments.size)
    if (script.isAggregate) {
      val inputs = arguments.zipWithIndex.map { case (argument, index) =>
        StructField(s"argument$index", argument.dataType)
      }
      val encoder = Encoders.row(StructType(inputs))
      SqlFunction.aggregate[Row, ScriptBuffer, Any](
        script.name,
        arguments,
        encoder,
        ScriptAggregator(body)
      )
    } else SqlFunction.scalar(script.name, arguments, script.result)(body)
  }
}
