package foldbook.spark.script

import foldbook.spark.script.Interpreter.reporting
import org.apache.spark.sql.Row
import org.apache.spark.sql.types.DataType
import org.graalvm.polyglot.Value

/** Calls into one function's JavaScript. A buffer is an opaque `Value` of this interpreter. */
final class Steps(function: Value, result: DataType, values: Values) {
  private lazy val reducer = function.getMember("reduce")
  private lazy val scalar = function.getMember("apply")

  def zero(): Value = reporting(function.invokeMember("zero"))

  def reduce(buffer: Value, row: Row): Value = reporting {
    val arguments = inputs(row, offset = 1)
    arguments(0) = buffer
    reducer.execute(arguments: _*)
  }

  def merge(a: Value, b: Value): Value = reporting(function.invokeMember("merge", a, b))

  def finish(buffer: Value): Any =
    reporting(Values.toSpark(function.invokeMember("finish", buffer), result))

  def encode(buffer: Value): Array[Byte] =
    reporting(Values.bytes(function.invokeMember("encode", buffer)))

  def decode(bytes: Array[Byte]): Value =
    reporting(function.invokeMember("decode", values.toScript(bytes)))

  def apply(row: Row): Any =
    reporting(Values.toSpark(scalar.execute(inputs(row, offset = 0): _*), result))

  private def inputs(row: Row, offset: Int): Array[AnyRef] = {
    val arguments = new Array[AnyRef](offset + row.length)
    for (index <- 0 until row.length) arguments(offset + index) = values.toScript(row.get(index))
    arguments
  }
}
