package foldbook.spark.digest

import scala.collection.mutable.ArrayBuffer

/** `weight` values whose average is `mean`. If `exact`, they all equal it. */
private[digest] final case class Centroid(mean: Double, weight: Double, exact: Boolean = false)

/** Centroids whose means strictly ascend. The first and the last are exact: the min and the max. */
private[digest] final class Centroids {
  private val items = ArrayBuffer.empty[Centroid]
  private var total = 0.0

  def apply(index: Int): Centroid = items(index)
  def length: Int = items.length
  def count: Double = total
  def toSeq: Seq[Centroid] = items.toVector

  /** Adds a centroid at the end. One with the last one's mean joins it, and exact prevails. */
  def push(next: Centroid): Unit = {
    total += next.weight
    if (items.nonEmpty && items.last.mean == next.mean) {
      val last = items.last
      items(length - 1) = Centroid(last.mean, last.weight + next.weight, last.exact || next.exact)
    } else items += next
  }

  def union(other: Centroids): Centroids = {
    val both = new Centroids
    var j = 0
    for (mine <- items) {
      while (j < other.length && other(j).mean < mine.mean) {
        both.push(other(j))
        j += 1
      }
      both.push(mine)
    }
    other.items.drop(j).foreach(both.push)
    both
  }
}
