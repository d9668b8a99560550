package foldbook.spark

import foldbook.spark.digest.DigestFunctions
import org.apache.spark.sql.SparkSessionExtensions

/** `spark.sql.extensions=foldbook.spark.Extensions` gives every session the digest functions. */
final class Extensions extends (SparkSessionExtensions => Unit) {
  override def apply(extensions: SparkSessionExtensions): Unit =
    for (function <- DigestFunctions.all)
      extensions.injectFunction((function.identifier, function.info, function.call))
}
