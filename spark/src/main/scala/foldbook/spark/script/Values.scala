package foldbook.spark.script

import foldbook.spark.FoldbookException
import java.nio.ByteBuffer
import java.time.{Instant, LocalDate, LocalDateTime, ZoneOffset}
import org.apache.spark.sql.Row
import org.apache.spark.sql.types._
import org.graalvm.polyglot.Value

/** Spark's values as the notebook hands them to a function. `make` builds JavaScript objects. */
final class Values(make: Value) {
  def toScript(value: Any): AnyRef = value match {
    case null       => null
    case long: Long => if (long.isValidInt) Int.box(long.toInt) else integer(BigInt(long))
    case decimal: java.math.BigDecimal =>
      if (decimal.scale == 0) integer(decimal.toBigInteger) else Double.box(decimal.doubleValue)
    case number: Number          => Double.box(number.doubleValue)
    case text: String            => text
    case flag: java.lang.Boolean => flag
    case bytes: Array[Byte]      => make.invokeMember("bytes", ByteBuffer.wrap(bytes))
    case time: Instant =>
      val microseconds = Int.box(time.getNano / 1000 % 1000)
      make.invokeMember("date", Double.box(time.toEpochMilli.toDouble), microseconds)
    case time: java.sql.Timestamp  => toScript(time.toInstant)
    case time: LocalDateTime       => toScript(time.toInstant(ZoneOffset.UTC))
    case day: LocalDate            => toScript(day.atStartOfDay)
    case day: java.sql.Date        => toScript(day.toLocalDate)
    case list: collection.Seq[_]   => array(list)
    case map: collection.Map[_, _] => array(map.toSeq.map { case (k, v) => entry(k, v) })
    case entry: Value              => entry
    case row: Row => make.invokeMember("object", array(row.schema.map(_.name)), array(row.toSeq))
    case other =>
      throw new FoldbookException(
        s"A TypeScript function cannot take a ${other.getClass.getSimpleName}. " +
          "Cast the argument to a number, text, a time, a list, a map or a struct."
      )
  }

  private def integer(value: BigInt): AnyRef =
    if (value.abs <= Values.maxSafeInteger) Double.box(value.toDouble)
    else make.invokeMember("bigint", value.toString)

  private def entry(key: Any, value: Any): Value =
    make.invokeMember("object", array(Seq("key", "value")), array(Seq(key, value)))

  private def array(list: collection.Seq[_]): Value =
    make.invokeMember("array", list.map(toScript).toArray[AnyRef]: AnyRef)
}

object Values {
  private val maxSafeInteger = BigInt((1L << 53) - 1)

  /** A result that the script has checked against its type and flattened. */
  def toSpark(value: Value, dataType: DataType): Any =
    if (value.isNull) null
    else
      dataType match {
        case DoubleType            => value.asDouble
        case IntegerType           => value.asInt
        case LongType              => value.asString.toLong
        case StringType            => value.asString
        case BooleanType           => value.asBoolean
        case BinaryType            => bytes(value)
        case TimestampType         => Instant.ofEpochMilli(value.asLong)
        case ArrayType(element, _) => elements(value).map(toSpark(_, element))
        case MapType(key, item, _) =>
          val pairs = elements(value).map(elements)
          collection.mutable.LinkedHashMap(
            pairs.map(pair => toSpark(pair(0), key) -> toSpark(pair(1), item)): _*
          )
        case StructType(fields) =>
          Row.fromSeq(elements(value).zip(fields).map { case (v, f) => toSpark(v, f.dataType) })
        case other => throw new FoldbookException(s"No encoder has the type ${other.sql}.")
      }

  def elements(array: Value): Seq[Value] = (0L until array.getArraySize).map(array.getArrayElement)

  def bytes(arrayBuffer: Value): Array[Byte] = {
    val bytes = new Array[Byte](arrayBuffer.getBufferSize.toInt)
    arrayBuffer.readBuffer(0, bytes, 0, bytes.length)
    bytes
  }
}
