package foldbook.spark.digest

import java.lang.{Double => NullableDouble}
import org.apache.spark.sql.expressions.Aggregator
import org.apache.spark.sql.{Encoder, Encoders}

/** These are case classes so that Spark computes a call once, however often a query repeats it. */
sealed abstract class DigestAggregator[In, Out] extends Aggregator[In, Digest, Out] {
  override def zero: Digest = Digest()
  override def merge(a: Digest, b: Digest): Digest = a.merge(b)
  override def bufferEncoder: Encoder[Digest] = Encoders.javaSerialization[Digest]
}

/** The input is boxed because Spark would hand a primitive `Double` a NULL as 0. */
sealed abstract class NumberAggregator[Out] extends DigestAggregator[NullableDouble, Out] {
  override def reduce(digest: Digest, value: NullableDouble): Digest =
    if (value == null) digest else digest.add(value)
}

/** `tdigest_build`: numbers to a digest's bytes. */
final case class Build(compression: Double = Digest.defaultCompression)
    extends NumberAggregator[Array[Byte]] {
  override def zero: Digest = Digest(compression)
  override def finish(digest: Digest): Array[Byte] = digest.toBytes()
  override def outputEncoder: Encoder[Array[Byte]] = Encoders.BINARY
}

/** `tdigest_build` with a weight: rows of a number and how often it occurs. */
final case class BuildWeighted(compression: Double)
    extends DigestAggregator[(NullableDouble, NullableDouble), Array[Byte]] {
  override def zero: Digest = Digest(compression)
  override def reduce(digest: Digest, row: (NullableDouble, NullableDouble)): Digest =
    if (row._1 == null || row._2 == null) digest else digest.add(row._1, row._2)
  override def finish(digest: Digest): Array[Byte] = digest.toBytes()
  override def outputEncoder: Encoder[Array[Byte]] = Encoders.BINARY
}

/** `tdigest_median`: NULL when there is no number. */
final case class Median() extends NumberAggregator[NullableDouble] {
  override def finish(digest: Digest): NullableDouble =
    new Summary(digest.toBytes()).quantile(0.5).map(Double.box).orNull
  override def outputEncoder: Encoder[NullableDouble] = Encoders.DOUBLE
}

/** `tdigest_merge`: digests' bytes to one digest's bytes. */
final case class Merge() extends DigestAggregator[Array[Byte], Array[Byte]] {
  override def reduce(digest: Digest, bytes: Array[Byte]): Digest =
    if (bytes == null) digest else digest.merge(Digest.fromBytes(bytes))
  override def finish(digest: Digest): Array[Byte] = digest.toBytes()
  override def outputEncoder: Encoder[Array[Byte]] = Encoders.BINARY
}
