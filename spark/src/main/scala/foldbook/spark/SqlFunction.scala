package foldbook.spark

import org.apache.spark.sql.Row
import org.apache.spark.sql.catalyst.FunctionIdentifier
import org.apache.spark.sql.catalyst.encoders.{encoderFor => expressionEncoder}
import org.apache.spark.sql.catalyst.expressions.{
  CreateStruct,
  Expression,
  ExpressionInfo,
  ScalaUDF
}
import org.apache.spark.sql.execution.aggregate.ScalaAggregator
import org.apache.spark.sql.expressions.Aggregator
import org.apache.spark.sql.types.DataType
import org.apache.spark.sql.Encoder

/**
 * A function that SQL calls by name. Unlike one from `spark.udf.register`, it sees its arguments'
 * types before it is built, so it can take optional arguments and arguments of any type.
 */
final case class SqlFunction(name: String, minArguments: Int, maxArguments: Int)(
    build: Seq[Expression] => Expression
) {
  val identifier: FunctionIdentifier = FunctionIdentifier(name)
  val info: ExpressionInfo = new ExpressionInfo(classOf[SqlFunction].getName, name)

  def call(arguments: Seq[Expression]): Expression = {
    if (arguments.size < minArguments || arguments.size > maxArguments) {
      val wanted =
        if (minArguments == maxArguments) s"$minArguments"
        else if (maxArguments == Int.MaxValue) s"at least $minArguments"
        else s"$minArguments to $maxArguments"
      throw new FoldbookException(s"$name takes $wanted argument(s), not ${arguments.size}.")
    }
    build(arguments)
  }
}

object SqlFunction {

  /** What `functions.udaf` makes of an Aggregator: a buffer is encoded only for the shuffle. */
  def aggregate[In, Buffer, Out](
      name: String,
      arguments: Seq[Expression],
      inputEncoder: Encoder[In],
      aggregator: Aggregator[In, Buffer, Out]
  ): Expression =
    new ScalaAggregator(
      arguments,
      aggregator,
      expressionEncoder(inputEncoder),
      expressionEncoder(aggregator.bufferEncoder),
      aggregatorName = Some(name)
    )

  /** The body gets all the arguments as one row, in which a NULL stays null. */
  def scalar(name: String, arguments: Seq[Expression], result: DataType)(
      body: Row => Any
  ): Expression =
    ScalaUDF(body, result, Seq(CreateStruct(arguments)), udfName = Some(name))
}
