package foldbook.spark.digest

import scala.annotation.tailrec

/**
 * Joins neighbours on the arcsine scale, as `src/digest/compress.ts` does. Java's own compression
 * would smear a repeated value into the centroids beside it.
 */
private[digest] object Compress {

  /** The most centroids that a digest stores. Java's MergingDigest reads no more. */
  def limit(compression: Double): Int = (2 * compression).toInt + 10

  /** The finest clustering found that fits the limit; the list itself if it fits already. */
  def fit(list: Centroids, compression: Double): Centroids = {
    @tailrec def search(resolution: Double): Centroids = {
      val trial = cluster(list, resolution, compression)
      val length = Stored.length(trial)
      if (length <= limit(compression)) trial
      else search(resolution * 0.98 * limit(compression) / length)
    }
    if (Stored.length(list) <= limit(compression)) list else search(2 * compression)
  }

  /**
   * About `resolution` centroids. The infinities, the finite extremes and heavy ties stay as they
   * are: all of those, with a centroid in each gap, fit the limit.
   */
  def cluster(list: Centroids, resolution: Double, compression: Double): Centroids = {
    val heavyTie = 1.6 * list.count / compression
    val firstFinite = if (list(0).mean.isNegInfinity) 1 else 0
    val lastFinite = list.length - (if (list(list.length - 1).mean.isPosInfinity) 2 else 1)
    val joined = new Centroids
    var i = 0
    while (i < list.length) {
      val room = weightLimit(joined.count, list.count, resolution)
      def isTie(c: Centroid) = c.exact && c.weight >= math.max(2, math.min(room, heavyTie))
      val start = i
      val first = list(start)
      var weight = first.weight
      var offset = 0.0
      i += 1
      if (start > firstFinite && !isTie(first))
        while (i < lastFinite && weight + list(i).weight <= room && !isTie(list(i))) {
          weight += list(i).weight
          offset += (list(i).mean - first.mean) * list(i).weight
          i += 1
        }
      val mean = math.min(first.mean + offset / weight, list(i - 1).mean)
      joined.push(if (i == start + 1) first else Centroid(mean, weight))
    }
    joined
  }

  /** The weight w that solves w = step * sqrt(r(N - r)) at the centroid's middle rank r. */
  private def weightLimit(before: Double, count: Double, resolution: Double): Double = {
    val step = math.Pi / resolution
    val lean = step * (count / 2 - before) / 2
    val scale = 1 + step * step / 4
    step * (lean + math.sqrt(lean * lean + scale * before * (count - before))) / scale
  }
}
