package foldbook.spark.digest

import foldbook.spark.FoldbookException
import foldbook.spark.digest.QuantileRule.clamp
import scala.collection.mutable

/** A t-digest that is being built or merged: the buffer of the digest aggregates. */
final class Digest private (private var compression: Double, private var merged: Centroids)
    extends Serializable {
  private var added: Accumulator = _
  private var addedCount = 0
  private val weighted = mutable.ArrayBuffer.empty[Centroid]
  private var weightedCount = 0.0

  /** NaN is skipped. */
  def add(value: Double): Digest = {
    if (!value.isNaN) {
      if (addedCount == Int.MaxValue) keep(centroids)
      if (addedCount == 0) added = new Accumulator(compression)
      added.add(value)
      addedCount += 1
    }
    this
  }

  /** Adds a value `weight` times, in a time that does not grow with the weight. */
  def add(value: Double, weight: Double): Digest = {
    if (!(weight >= 0 && weight.isWhole))
      throw new FoldbookException(s"A weight is a count: a whole number from 0 up, not $weight.")
    if (weight == 1) add(value)
    else if (weight > 0 && !value.isNaN) {
      weightedCount += weight
      Digest.checkCount(merged.count + addedCount + weightedCount)
      // Adding 0 turns -0 into 0.
      weighted += Centroid(value + 0.0, weight, exact = true)
      if (weighted.length >= math.max(4096, 12 * compression)) keep(centroids)
    }
    this
  }

  /** The result has the lower of the two compressions; an empty digest has no say. */
  def merge(other: Digest): Digest = {
    if (!other.isEmpty) {
      compression = if (isEmpty) other.compression else math.min(compression, other.compression)
      keep(centroids.union(other.centroids))
    }
    this
  }

  def isEmpty: Boolean = addedCount == 0 && weighted.isEmpty && merged.length == 0

  /** Bytes for Java's `AVLTreeDigest.fromBytes`, or with `merging` for `MergingDigest.fromBytes`. */
  def toBytes(merging: Boolean = false): Array[Byte] =
    Layouts.write(Stored.pack(Compress.fit(centroids, compression), compression), merging)

  /** Bytes at the working resolution, for a digest that will be read back and added to. */
  private[digest] def toFineBytes: Array[Byte] = {
    keep(centroids)
    Layouts.write(Stored.pack(merged, compression), merging = false)
  }

  /** Java serialization, and so the shuffle, carries a digest as its bytes. */
  def writeReplace(): AnyRef = new Digest.Shuffled(toBytes())

  private def centroids: Centroids = {
    val singles = if (addedCount == 0) merged else merged.union(added.centroids)
    val repeated = new Centroids
    weighted.sortWith(_.mean < _.mean).foreach(repeated.push)
    val all = if (weighted.isEmpty) singles else singles.union(repeated)
    Digest.checkCount(all.count)
    all
  }

  private def keep(all: Centroids): Unit = {
    val resolution = 6 * compression
    merged =
      if (all.length > 2 * resolution) Compress.cluster(all, resolution, compression) else all
    addedCount = 0
    weighted.clear()
    weightedCount = 0
  }
}

object Digest {
  val defaultCompression = 100.0
  private val minCompression = 1
  private val maxCompression = 100000
  private val countLimit = math.pow(2, 53)

  def apply(compression: Double = defaultCompression): Digest =
    new Digest(checkCompression(compression), new Centroids)

  private[digest] def checkCompression(compression: Double): Double =
    if (compression >= minCompression && compression <= maxCompression) compression
    else
      throw new FoldbookException(
        s"A digest's compression must be from $minCompression to $maxCompression, not $compression."
      )

  private def checkCount(count: Double): Unit =
    if (count >= countLimit)
      throw new FoldbookException(
        "The weights add up to 2^53 or more, which cannot be counted exactly. Scale them down."
      )

  /** Reads any layout of Java's t-digest. */
  def fromBytes(bytes: Array[Byte]): Digest = {
    val stored = Layouts.read(bytes)
    val compression = clamp(stored.compression, minCompression.toDouble, maxCompression.toDouble)
    new Digest(compression, stored.unpack)
  }

  private final class Shuffled(bytes: Array[Byte]) extends Serializable {
    def readResolve(): AnyRef = fromBytes(bytes)
  }
}
