package foldbook.spark.digest

import foldbook.spark.FoldbookException

/** The answers that a digest's bytes give: the same as in the notebook. An empty one has none. */
final class Summary(bytes: Array[Byte]) {
  private val stored = Layouts.read(bytes)
  private val rule = if (stored.centroids.isEmpty) None else Some(new QuantileRule(stored.unpack))

  def count: Long = stored.centroids.map(_.weight.toLong).sum

  /** Each centroid's mean and weight, as stored. */
  def centroids: Seq[(Double, Double)] = stored.centroids.map(c => (c.mean, c.weight))

  def quantile(q: Double): Option[Double] =
    if (q >= 0 && q <= 1) rule.map(_.quantile(q))
    else
      throw new FoldbookException(
        s"A quantile must be from 0 to 1, not $q. The 90th percentile is 0.9."
      )

  /** The share of the values at or below `x`. */
  def cdf(x: Double): Option[Double] = rule.map(rule => if (x.isNaN) x else rule.cdf(x))
}
