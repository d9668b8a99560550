package foldbook.spark.digest

import com.tdunning.math.stats.{MergingDigest, ScaleFunction}
import java.lang.Double.{doubleToRawLongBits, longBitsToDouble}
import java.nio.ByteBuffer
import scala.collection.mutable

/**
 * Takes values one by one. Java's MergingDigest does not know which of its centroids hold a single
 * repeated value, so values are first counted, and only the rarer ones move on to it when there are
 * too many to count. That keeps small groups and ties exact.
 */
private[digest] final class Accumulator(compression: Double) {
  private final class Tally(var count: Int)

  private val capacity = math.max(4096, 12 * compression.toInt)
  private val tallies = mutable.LongMap.empty[Tally]
  private var rare: Option[MergingDigest] = None

  /** `value` is not NaN, and no more than `Int.MaxValue` are added in all. */
  def add(value: Double): Unit = {
    // Adding 0 turns -0 into 0.
    val key = doubleToRawLongBits(value + 0.0)
    val tally = tallies.getOrNull(key)
    if (tally != null) tally.count += 1
    else {
      if (tallies.size >= capacity) spill()
      tallies(key) = new Tally(1)
    }
  }

  def centroids: Centroids = {
    val counted = new Centroids
    val values = tallies.keysIterator.map(longBitsToDouble).toArray
    java.util.Arrays.sort(values)
    for (value <- values)
      counted.push(
        Centroid(value, tallies(doubleToRawLongBits(value)).count.toDouble, exact = true)
      )
    rare.fold(counted) { digest =>
      val bytes = ByteBuffer.allocate(digest.byteSize)
      digest.asBytes(bytes)
      counted.union(Layouts.read(bytes.array).unpack)
    }
  }

  /** Moves on at least half of the values. The infinities stay: they turn Java's means into NaN. */
  private def spill(): Unit = {
    val digest = rare.getOrElse(newDigest)
    rare = Some(digest)
    val counts = tallies.valuesIterator.map(_.count).toArray
    java.util.Arrays.sort(counts)
    val median = counts(counts.length / 2)
    val kept = mutable.ArrayBuffer.empty[(Long, Tally)]
    for ((key, tally) <- tallies) {
      val value = longBitsToDouble(key)
      if (tally.count > median || value.isInfinite) kept += key -> tally
      else digest.add(value, tally.count)
    }
    tallies.clear()
    tallies ++= kept
  }

  /** Finer than the finished digest, so that a tie can be set among its centroids. */
  private def newDigest: MergingDigest = {
    val digest = new MergingDigest(8 * compression)
    digest.setScaleFunction(ScaleFunction.K_1)
    digest
  }
}
