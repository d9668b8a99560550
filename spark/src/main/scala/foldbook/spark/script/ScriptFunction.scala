package foldbook.spark.script

import org.apache.spark.sql.types.DataType

/** One function of a bundle. It travels to the executors with the bundle's text. */
final case class ScriptFunction(
    source: String,
    name: String,
    isAggregate: Boolean,
    minArguments: Int,
    maxArguments: Int,
    result: DataType
) {
  @transient private lazy val local = ThreadLocal.withInitial[Steps](() => open())

  /** Its code, in the calling thread's interpreter. */
  def steps: Steps = local.get

  private def open(): Steps = Interpreter.of(source).open(this)
}
