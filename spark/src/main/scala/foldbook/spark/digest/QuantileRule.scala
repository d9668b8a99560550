package foldbook.spark.digest

/**
 * The quantile rule of `src/digest/quantile-rule.ts`, which explains it. The arithmetic keeps that
 * file's order, so that the same bytes give the same answer to the last bit.
 */
private[digest] final class QuantileRule(list: Centroids) {
  import QuantileRule._

  def quantile(q: Double): Double = {
    val position = q * (list.count - 1)
    val rank = math.floor(position)
    val low = valueAt(rank)
    if (position == rank) low else interpolate(low, valueAt(rank + 1), position - rank)
  }

  /** The share of the values at or below `limit`. */
  def cdf(limit: Double): Double = {
    val x = if (holdsWholeNumbers) math.floor(limit) + 0.5 else limit
    def endsAbove(i: Int) = (i + 1 == list.length || x < list(i + 1).mean) && x < curve(i).high
    (0 until list.length).find(endsAbove).fold(1.0) { i =>
      val below = (0 until i).map(list(_).weight).sum
      (below + list(i).weight * curve(i).shareBelow(x)) / list.count
    }
  }

  private def valueAt(wholeRank: Double): Double = {
    var rank = wholeRank
    var i = 0
    while (i + 1 < list.length && rank >= list(i).weight) {
      rank -= list(i).weight
      i += 1
    }
    val value = curve(i).valueAt((rank + 0.5) / list(i).weight)
    if (holdsWholeNumbers && !list(i).exact) math.floor(value + 0.5) else value
  }

  /** As in `src/digest/whole-numbers.ts`: every centroid's values add up to a whole number. */
  private lazy val holdsWholeNumbers: Boolean =
    list.toSeq.filterNot(_.mean.isInfinite).forall { case Centroid(mean, weight, exact) =>
      val sum = if (exact) mean else mean * weight
      val slack = if (exact) 0 else math.min(1e-3, 1e-12 * (weight + sum.abs))
      mean.abs <= (1L << 50).toDouble && (sum - math.rint(sum)).abs <= slack
    }

  private def curve(i: Int): Curve = {
    val mean = list(i).mean
    val flat = Curve(mean, mean, 0)
    if (list(i).exact) flat
    else {
      val down = mean - edgeAfter(i - 1)
      val up = edgeAfter(i) - mean
      if (!(down > 0 && up > 0 && down + up < Double.PositiveInfinity)) flat
      else {
        val below = math.min(down, 2 * up)
        val above = math.min(up, 2 * down)
        Curve(
          low = math.max(mean - below, edgeAfter(i - 1)),
          high = math.min(mean + above, edgeAfter(i)),
          bend = clamp(3 * ((below - above) / (below + above)), -1, 1)
        )
      }
    }
  }

  private def edgeAfter(i: Int): Double = {
    val (left, right) = (width(i), width(i + 1))
    val onLine = interpolate(list(i).mean, list(i + 1).mean, left / (left + right))
    if (list(i).exact || list(i + 1).exact) onLine
    else {
      val sag = ((slope(i + 1) - slope(i)) * left * right) / (3 * (left + right))
      if (sag.isNaN || sag.isInfinite) onLine
      else clamp(onLine - sag, list(i).mean, list(i + 1).mean)
    }
  }

  private def slope(i: Int): Double = 2 / (ranksPerValue(i - 1) + ranksPerValue(i))

  private def ranksPerValue(i: Int): Double =
    (width(i) + width(i + 1)) / 2 / (list(i + 1).mean - list(i).mean)

  private def width(i: Int): Double = if (list(i).exact) 1 else list(i).weight
}

private[digest] object QuantileRule {

  /** A centroid's values from its first rank to its last. `bend` is in [-1, 1]; 0 is a line. */
  private final case class Curve(low: Double, high: Double, bend: Double) {
    def valueAt(u: Double): Double = {
      val rise =
        if (bend >= 0) (1 - bend) * u + bend * (1 - (1 - u) * (1 - u))
        else (1 + bend) * u - bend * (u * u)
      interpolate(low, high, rise)
    }

    def shareBelow(x: Double): Double = {
      val rise = (x - low) / (high - low)
      val root = math.sqrt(math.max(0, (1 + bend) * (1 + bend) - 4 * bend * rise))
      if (x > low && rise > 0) math.min(1, (2 * rise) / (1 + bend + root)) else 0
    }
  }

  def clamp(value: Double, low: Double, high: Double): Double =
    if (value < low) low else if (value > high) high else value

  private def interpolate(low: Double, high: Double, share: Double): Double =
    if (share <= 0 || low == high) low
    else if (share >= 1) high
    else if (high - low < Double.PositiveInfinity) math.min(low + (high - low) * share, high)
    else if (low.isNegInfinity && high.isPosInfinity) { if (share < 0.5) low else high }
    else low * (1 - share) + high * share
}
