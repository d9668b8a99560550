package foldbook.spark.script

import foldbook.spark.FoldbookException
import java.time.ZoneOffset
import org.apache.spark.sql.types.DataType
import org.graalvm.polyglot.{Context, Engine, HostAccess, PolyglotException, Source}
import scala.collection.mutable

/**
 * A script, loaded in GraalJS. Its code sees no Java class, file or network. The other side of
 * this conversation is `src/spark/runtime.ts`.
 */
final class Interpreter private (source: String) {
  import Interpreter._

  private val script = reporting {
    val context = Context
      .newBuilder("js")
      .engine(engine)
      .allowHostAccess(dataOnly)
      .allowExperimentalOptions(true)
      .option("js.text-encoding", "true")
      .option("js.load", "false")
      .timeZone(ZoneOffset.UTC)
      .build()
    context.eval(Source.newBuilder("js", source, "functions.js").buildLiteral())
    context.getBindings("js").getMember("foldbook")
  }
  if (script == null || !script.hasMember("version"))
    throw new FoldbookException("This text is not a functions.js that Foldbook exported.")
  if (script.getMember("version").asInt > version)
    throw new FoldbookException(
      "This functions.js is newer than the JAR. Build the JAR from the same export."
    )

  def functions: Seq[ScriptFunction] = reporting {
    Values.elements(script.invokeMember("describe")).map { function =>
      ScriptFunction(
        source,
        function.getMember("name").asString,
        function.getMember("isAggregate").asBoolean,
        function.getMember("minArguments").asInt,
        function.getMember("maxArguments").asInt,
        DataType.fromDDL(function.getMember("result").asString)
      )
    }
  }

  def open(function: ScriptFunction, argumentCount: Int): Steps = reporting {
    val values = new Values(script.getMember("make"))
    val steps = script.invokeMember("open", function.name, Int.box(argumentCount))
    new Steps(steps, function.result, values)
  }
}

object Interpreter {

  /** The newest format of `functions.js` that this JAR runs. */
  private val version = 1

  private lazy val engine =
    Engine.newBuilder("js").option("engine.WarnInterpreterOnly", "false").build()

  private lazy val dataOnly =
    HostAccess.newBuilder().allowArrayAccess(true).allowBufferAccess(true).build()

  // A GraalJS context serves one thread at a time, and an executor runs a task on each core.
  private val loaded =
    ThreadLocal.withInitial[mutable.Map[String, Interpreter]](() => mutable.Map.empty)

  def of(source: String): Interpreter = loaded.get.getOrElseUpdate(source, new Interpreter(source))

  /** GraalJS's exception cannot be serialized, so it would never reach the driver. */
  private[script] def reporting[A](body: => A): A =
    try body
    catch {
      case error: PolyglotException if !error.isInternalError =>
        throw new FoldbookException(error.getMessage.stripPrefix("Error: "))
    }
}
