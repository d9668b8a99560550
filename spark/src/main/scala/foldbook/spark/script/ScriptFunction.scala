package foldbook.spark.script

import org.apache.spark.sql.Row
import org.apache.spark.sql.types.DataType

/** One function of `functions.js`. It travels to the executors with the text of that file. */
final case class ScriptFunction(
    source: String,
    name: String,
    isAggregate: Boolean,
    minArguments: Int,
    maxArguments: Int,
    result: DataType
)

/** A function as one place in a query calls it. Spark takes equal calls for the same. */
final case class ScriptCall(function: ScriptFunction, argumentCount: Int) extends (Row => Any) {
  @transient private lazy val local = ThreadLocal.withInitial[Steps](() => open())

  /** Its code, in the calling thread's interpreter. */
  def steps: Steps = local.get

  /** For a scalar function. */
  override def apply(row: Row): Any = steps.apply(row)

  private def open(): Steps = Interpreter.of(function.source).open(function, argumentCount)
}
