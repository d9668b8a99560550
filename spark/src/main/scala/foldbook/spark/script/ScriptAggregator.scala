package foldbook.spark.script

import org.apache.spark.sql.catalyst.encoders._
import org.apache.spark.sql.expressions.Aggregator
import org.apache.spark.sql.types.StructType
import org.apache.spark.sql.{Encoder, Encoders, Row}
import org.graalvm.polyglot.Value

/** A TypeScript aggregate, in either form, as a Spark Aggregator over a row of its arguments. */
final case class ScriptAggregator(call: ScriptCall)
    extends Aggregator[Row, ScriptBuffer, Option[Any]] {

  override def zero: ScriptBuffer = {
    val steps = call.steps
    new LiveBuffer(steps, steps.zero())
  }

  override def reduce(buffer: ScriptBuffer, row: Row): ScriptBuffer = {
    val live = revive(buffer)
    live.value = live.steps.reduce(live.value, row)
    live
  }

  override def merge(a: ScriptBuffer, b: ScriptBuffer): ScriptBuffer = {
    val live = revive(a)
    live.value = live.steps.merge(live.value, revive(b).value)
    live
  }

  override def finish(buffer: ScriptBuffer): Option[Any] = {
    val live = revive(buffer)
    Option(live.steps.finish(live.value))
  }

  override def bufferEncoder: Encoder[ScriptBuffer] = Encoders.javaSerialization[ScriptBuffer]

  // Only inside an Option can a struct be NULL as a whole.
  override def outputEncoder: Encoder[Option[Any]] = {
    val row =
      RowEncoder.encoderFor(new StructType().add("result", call.function.result), lenient = true)
    val result = row.asInstanceOf[AgnosticEncoders.RowEncoder].fields.head.enc
    ExpressionEncoder(AgnosticEncoders.OptionEncoder(result.asInstanceOf[AgnosticEncoder[Any]]))
  }

  private def revive(buffer: ScriptBuffer): LiveBuffer = buffer match {
    case live: LiveBuffer     => live
    case EncodedBuffer(bytes) => new LiveBuffer(call.steps, call.steps.decode(bytes))
  }
}

sealed trait ScriptBuffer extends Serializable

/** What the function's `bufferEncoder` made of a buffer, on its way through the shuffle. */
private final case class EncodedBuffer(bytes: Array[Byte]) extends ScriptBuffer

/** The function's own JavaScript object, from row to row. */
private final class LiveBuffer(val steps: Steps, var value: Value) extends ScriptBuffer {
  def writeReplace(): AnyRef = EncodedBuffer(steps.encode(value))
}
