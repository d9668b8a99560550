package foldbook.spark.digest

import foldbook.spark.digest.QuantileRule.clamp

/**
 * All that a digest's bytes say, as in `src/digest/stored.ts`. They have no flag for an exact
 * centroid, so a repeated value is stored as two neighbours with the same mean.
 */
private[digest] final case class Stored(
    compression: Double,
    min: Double,
    max: Double,
    centroids: IndexedSeq[Centroid]
) {

  /** Works out which centroids are exact, and takes out a min or max that Java hid in an end. */
  def unpack: Centroids = {
    val list = new Centroids
    val last = centroids.length - 1
    def meanAt(i: Int): Double = if (i > last) max else clamp(centroids(i).mean, min, max)
    var floor = min
    for (i <- 0 to last) {
      var mean = meanAt(i)
      var weight = centroids(i).weight
      val repeated = (i > 0 && meanAt(i - 1) == mean) || (i < last && meanAt(i + 1) == mean)
      val exact = weight == 1 || repeated
      def takeOut(end: Double): Unit = {
        weight -= 1
        if (!exact && weight > 0 && !end.isInfinite) mean += (mean - end) / weight
      }
      if (i == 0 && mean > min) {
        list.push(Centroid(min, 1, exact = true))
        takeOut(min)
      }
      val hidesMax = i == last && weight > 0 && meanAt(i) < max
      if (hidesMax) takeOut(max)
      if (weight > 0) {
        floor = clamp(mean, floor, meanAt(i + 1))
        list.push(Centroid(floor, weight, exact || weight == 1 || floor == min || floor == max))
      }
      if (hidesMax) list.push(Centroid(max, 1, exact = true))
    }
    list
  }
}

private[digest] object Stored {

  /** How many centroids the list takes when it is stored. */
  def length(list: Centroids): Int = list.length + list.toSeq.count(isTie)

  /** Splits each repeated value in two, so that the min and the max stand alone at the ends. */
  def pack(list: Centroids, compression: Double): Stored = {
    val last = list.length - 1
    val centroids = (0 to last).flatMap { i =>
      val centroid = list(i)
      if (isTie(centroid)) {
        val first = if (i == last && i > 0) centroid.weight - 1 else 1
        Seq(centroid.copy(weight = first), centroid.copy(weight = centroid.weight - first))
      } else Seq(centroid)
    }
    if (last < 0) Stored(compression, Double.PositiveInfinity, Double.NegativeInfinity, centroids)
    else Stored(compression, list(0).mean, list(last).mean, centroids)
  }

  private def isTie(centroid: Centroid): Boolean = centroid.exact && centroid.weight > 1
}
