package foldbook.spark.digest

import foldbook.spark.FoldbookException
import foldbook.spark.digest.QuantileRule.clamp
import java.nio.{BufferUnderflowException, ByteBuffer}

/**
 * The four layouts of `com.tdunning:t-digest`, which docs/digests.md describes. The library's own
 * readers will not do: they must be told the class, check nothing, and regroup ties at random.
 */
private[digest] object Layouts {
  private val largestCount = math.pow(2, 53)

  def read(bytes: Array[Byte]): Stored =
    try checked(parse(ByteBuffer.wrap(bytes)))
    catch {
      case _: BufferUnderflowException | _: IndexOutOfBoundsException =>
        throw notADigest("they are cut short")
    }

  /** Verbose bytes, for MergingDigest if asked or if AVLTreeDigest could not count so far. */
  def write(digest: Stored, merging: Boolean): Array[Byte] = {
    val avl = !merging && digest.centroids.map(_.weight).sum <= Int.MaxValue
    val centroids = if (avl) digest.centroids else forMerging(digest)
    val out = ByteBuffer.allocate(32 + (if (avl) 12 else 16) * centroids.length)
    out.putInt(1).putDouble(digest.min).putDouble(digest.max).putDouble(digest.compression)
    out.putInt(centroids.length)
    // An infinite mean turns Java's answers into NaN. The header's min or max records the truth.
    def finite(centroid: Centroid) = clamp(centroid.mean, Double.MinValue, Double.MaxValue)
    if (avl) {
      centroids.foreach(centroid => out.putDouble(finite(centroid)))
      centroids.foreach(centroid => out.putInt(centroid.weight.toInt))
    } else centroids.foreach(centroid => out.putDouble(centroid.weight).putDouble(finite(centroid)))
    out.array
  }

  /** MergingDigest wants a last centroid of weight 1, even when all values are equal. */
  private def forMerging(digest: Stored): IndexedSeq[Centroid] = digest.centroids.lastOption match {
    case Some(last) if last.weight > 1 =>
      digest.centroids.init :+ last.copy(weight = last.weight - 1) :+ last.copy(weight = 1)
    case _ => digest.centroids
  }

  private def parse(in: ByteBuffer): Stored = {
    val tag = in.getInt
    if (tag != 1 && tag != 2) throw notADigest(s"they start with the tag $tag, not 1 or 2")
    val (min, max) = (in.getDouble, in.getDouble)
    def each[A](length: Int)(next: => A): IndexedSeq[A] =
      if (length < 0 || length > in.limit()) throw notADigest(s"they claim $length centroids")
      else Vector.fill(length)(next)
    def weightFirst(weight: Double, mean: Double) = Centroid(mean, weight)

    if (tag == 2 && isMergingSmall(in)) {
      val compression = in.getFloat.toDouble
      in.position(28)
      val centroids =
        each(in.getShort.toInt)(weightFirst(in.getFloat.toDouble, in.getFloat.toDouble))
      Stored(compression, min, max, centroids)
    } else {
      val (compression, length) = (in.getDouble, in.getInt)
      val centroids =
        if (tag == 2) {
          val means = each(length)(in.getFloat.toDouble).scanLeft(0.0)(_ + _).tail
          means.map(Centroid(_, varint(in)))
        } else if (isMergingVerbose(in, length, min, max))
          each(length)(weightFirst(in.getDouble, in.getDouble))
        else each(length)(in.getDouble).map(Centroid(_, in.getInt.toDouble))
      Stored(compression, min, max, centroids)
    }
  }

  private def isMergingSmall(in: ByteBuffer): Boolean =
    in.limit() < 32 || in.getShort(28) != 0 || in.getInt(28) == 0 && {
      val spareCapacity = (in.getShort(24) & 0xffff) - 2 * in.getFloat(20).toDouble
      spareCapacity >= 0 && spareCapacity <= 31
    }

  private def isMergingVerbose(in: ByteBuffer, length: Int, min: Double, max: Double): Boolean = {
    def isWeight(i: Int) =
      in.getDouble(32 + 16 * i) >= 1 && in.getDouble(32 + 16 * i) <= largestCount
    def isMean(mean: Double) =
      mean >= min && mean <= max && (mean == 0 || mean.abs >= java.lang.Double.MIN_NORMAL)
    length > 0 && in.limit() >= 32 + 16L * length && (0 until length).forall(isWeight) &&
    (length > 1 || isMean(withInfinity(in.getDouble(40), min, max)))
  }

  private def varint(in: ByteBuffer, group: Int = 0): Double = {
    if (group == 5) throw notADigest("a weight is longer than five bytes")
    val byte = in.get
    (byte & 0x7f) + (if (byte < 0) 128 * varint(in, group + 1) else 0.0)
  }

  /** Refuses what no library writes, restores infinite means, and mends the order after rounding. */
  private def checked(digest: Stored): Stored = {
    import digest._
    if (!(compression > 0) || compression.isInfinite)
      throw notADigest(s"the compression is $compression")
    if (centroids.nonEmpty && !(min <= max)) throw notADigest(s"the min is $min and the max $max")
    if (centroids.exists(_.mean.isNaN)) throw notADigest("a centroid's mean is not a number")
    for (weight <- centroids.map(_.weight) if !(weight >= 1 && weight.isWhole))
      throw notADigest(s"a centroid weighs $weight, which is not a count")
    if (centroids.map(_.weight).sum >= largestCount) throw notADigest("they claim too many values")
    val restored = centroids.map(c => c.copy(mean = withInfinity(c.mean, min, max)))
    digest.copy(centroids = restored.sortWith(_.mean < _.mean))
  }

  private def withInfinity(mean: Double, min: Double, max: Double): Double =
    if (mean == Double.MaxValue && max.isPosInfinity) max
    else if (mean == Double.MinValue && min.isNegInfinity) min
    else mean

  private def notADigest(reason: String) = new FoldbookException(
    s"These bytes are not a t-digest: $reason. Digests come from tdigest_build, or from asBytes " +
      "or asSmallBytes in Java's t-digest library. Base64 text needs unbase64 first."
  )
}
