package foldbook.spark.digest

import foldbook.spark.SqlFunction.{aggregate, scalar}
import foldbook.spark.{FoldbookException, SqlFunction}
import java.util.Locale
import org.apache.spark.sql.catalyst.expressions.{Cast, Expression}
import org.apache.spark.sql.types._
import org.apache.spark.sql.{Encoders, Row}

/** The digest functions of the notebook's SQL. A NULL argument gives NULL, or is skipped. */
object DigestFunctions {
  val all: Seq[SqlFunction] = Seq(
    SqlFunction("tdigest_build", 1, 3) { arguments =>
      val size = compression(arguments.lift(1))
      val value = number(arguments.head)
      arguments.lift(2).fold(aggregate("tdigest_build", Seq(value), Encoders.DOUBLE, Build(size))) {
        weight =>
          val pairs = Encoders.tuple(Encoders.DOUBLE, Encoders.DOUBLE)
          aggregate("tdigest_build", Seq(value, number(weight)), pairs, BuildWeighted(size))
      }
    },
    SqlFunction("tdigest_merge", 1, 1) { arguments =>
      aggregate("tdigest_merge", Seq(digest(arguments.head)), Encoders.BINARY, Merge())
    },
    SqlFunction("tdigest_median", 1, 1) { arguments =>
      aggregate("tdigest_median", Seq(number(arguments.head)), Encoders.DOUBLE, Median())
    },
    SqlFunction("get_quantile", 2, 2) { arguments =>
      val doubles = ArrayType(DoubleType)
      if (arguments(1).dataType.isInstanceOf[ArrayType])
        scalar("get_quantile", Seq(digest(arguments.head), numbers(arguments(1))), doubles)(
          quantiles
        )
      else
        scalar("get_quantile", Seq(digest(arguments.head), number(arguments(1))), DoubleType)(
          quantile
        )
    },
    SqlFunction("tdigest_cdf", 2, 2) { arguments =>
      scalar("tdigest_cdf", Seq(digest(arguments.head), number(arguments(1))), DoubleType)(cdf)
    },
    SqlFunction("tdigest_count", 1, 1) { arguments =>
      scalar("tdigest_count", arguments.map(digest), LongType)(count)
    },
    SqlFunction("tdigest_centroids", 1, 1) { arguments =>
      val centroid = new StructType().add("mean", DoubleType).add("weight", DoubleType)
      scalar("tdigest_centroids", arguments.map(digest), ArrayType(centroid))(centroids)
    },
    SqlFunction("tdigest_bytes", 2, 2) { arguments =>
      val inputs = Seq(digest(arguments.head), Cast(arguments(1), StringType))
      scalar("tdigest_bytes", inputs, BinaryType)(inLayout)
    }
  )

  private val quantile = ask((summary, row) => summary.quantile(row.getDouble(1)))
  private val quantiles = ask { (summary, row) =>
    val answers = row.getSeq[java.lang.Double](1).flatMap { q =>
      if (q == null) throw new FoldbookException("A quantile must be from 0 to 1, not NULL.")
      summary.quantile(q)
    }
    if (summary.count == 0) None else Some(answers)
  }
  private val cdf = ask((summary, row) => summary.cdf(row.getDouble(1)))
  private val count = ask((summary, _) => Some(summary.count))
  private val centroids = ask((summary, _) => Some(summary.centroids.map(Row.fromTuple)))
  private val inLayout = (row: Row) =>
    if (row.anyNull) null
    else Digest.fromBytes(row.getAs[Array[Byte]](0)).toBytes(isMerging(row.getString(1)))

  private def ask(question: (Summary, Row) => Option[Any]): Row => Any =
    row => if (row.anyNull) null else question(new Summary(row.getAs[Array[Byte]](0)), row).orNull

  private def numbers(list: Expression): Expression = list.dataType match {
    case ArrayType(_: NumericType | NullType, _) => Cast(list, ArrayType(DoubleType))
    case _                                       => throw mismatch(list, "a list of numbers")
  }

  /** Spark would cast text, and without its ANSI mode turn what is no number into NULL. */
  private def number(argument: Expression): Expression = argument.dataType match {
    case _: NumericType | NullType => Cast(argument, DoubleType)
    case _                         => throw mismatch(argument, "a number")
  }

  private def digest(argument: Expression): Expression = argument.dataType match {
    case BinaryType | NullType => Cast(argument, BinaryType)
    case _                     => throw mismatch(argument, "a digest, such as tdigest_build makes")
  }

  private def mismatch(argument: Expression, wanted: String) = new FoldbookException(
    s"${argument.sql} is of type ${argument.dataType.sql}, where the function takes $wanted."
  )

  private def compression(argument: Option[Expression]): Double =
    argument.fold(Digest.defaultCompression) { setting =>
      Digest.checkCompression(constant(number(setting), "compression").asInstanceOf[Double])
    }

  private def isMerging(layout: String): Boolean = layout.toLowerCase(Locale.ROOT) match {
    case "avl"     => false
    case "merging" => true
    case _ =>
      throw new FoldbookException(s"A digest's layout is 'avl' or 'merging', not '$layout'.")
  }

  private def constant(argument: Expression, meaning: String): Any =
    Some(argument).filter(_.foldable).flatMap(setting => Option(setting.eval())).getOrElse {
      throw new FoldbookException(s"A digest's $meaning must be a constant, not ${argument.sql}.")
    }
}
