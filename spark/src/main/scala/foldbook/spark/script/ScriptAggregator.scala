package foldbook.spark.script

import org.apache.spark.sql.catalyst.encoders._
import org.apache.spark.sql.expressions.Aggregator
import org.apache.spark.sql.types.StructType
import org.apache.spark.sql.{Encoder, Encoders, Row}
import org.graalvm.polyglot.Value

/** A TypeScript aggregate, in either form, as a Spark Aggregator over a row of its arguments. */
final case class ScriptAggregator(call: ScriptCall) extends Aggregator[Row, ScriptBuffer, Any] {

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

  override def finish(buffer: ScriptBuffer): Any = {
    val live = revive(buffer)
    // Over a running window Spark goes on with the buffer, which finish is free to change.
    val result = live.steps.finish(live.steps.decode(live.steps.encode(live.value)))
    if (isStruct) Option(result) else result
  }

  override def bufferEncoder: Encoder[ScriptBuffer] = Encoders.javaSerialization[ScriptBuffer]

  override def outputEncoder: Encoder[Any] = {
    val schema = new StructType().add("result", call.function.result)
    val row = RowEncoder.encoderFor(schema, lenient = true)
    val result = row.asInstanceOf[AgnosticEncoders.RowEncoder].fields.head.enc
    val whole: AgnosticEncoder[_] = if (isStruct) AgnosticEncoders.OptionEncoder(result) else result
    ExpressionEncoder(whole.asInstanceOf[AgnosticEncoder[Any]])
  }

  // Only inside an Option can a struct be NULL as a whole.
  private def isStruct: Boolean = call.function.result.isInstanceOf[StructType]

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
