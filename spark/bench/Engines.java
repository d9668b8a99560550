import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.graalvm.polyglot.Value;
import org.mozilla.javascript.Scriptable;

/** Sets the two JavaScript engines side by side: what they can run, and the cost of a row. */
class Engines {
  static final int ROWS = 3_000_000;
  static final String ZERO = "({ sum: 0, count: 0 })";
  static final String REDUCE = "(b, x) => { b.sum += x; b.count += 1; return b; }";

  /** Each is true in a browser. */
  static final List<List<String>> FEATURES =
      List.of(
          List.of("a class", "new (class { one() { return 1; } })().one() === 1"),
          List.of("spread in a call", "Math.max(...[1, 2]) === 2"),
          List.of(
              "`const` in a loop",
              "(() => { let sum = 0; for (let i = 1; i < 4; i++) { const x = i; sum += x; }"
                  + " return sum === 6; })()"),
          List.of(
              "closures over a loop's variable",
              "(() => { const all = []; for (let i = 0; i < 2; i++) all.push(() => i);"
                  + " return all[0]() === 0; })()"));

  record Engine(Function<String, Object> eval, Function<Object, BinaryOperator<Object>> caller) {}

  static Engine graal() {
    var context =
        org.graalvm.polyglot.Context.newBuilder("js")
            .option("engine.WarnInterpreterOnly", "false")
            .build();
    return new Engine(code -> context.eval("js", code), f -> (b, x) -> ((Value) f).execute(b, x));
  }

  static Engine rhino() {
    var context = org.mozilla.javascript.Context.enter();
    context.setLanguageVersion(org.mozilla.javascript.Context.VERSION_ECMASCRIPT);
    Scriptable scope = context.initSafeStandardObjects();
    return new Engine(
        code -> context.evaluateString(scope, code, "bench", 1, null),
        f ->
            (b, x) ->
                ((org.mozilla.javascript.Function) f)
                    .call(context, scope, scope, new Object[] {b, x}));
  }

  static String outcome(Engine engine, String code) {
    try {
      return engine.eval.apply(code).toString().equals("true") ? "right" : "a wrong answer";
    } catch (RuntimeException error) {
      return "an error";
    }
  }

  /** The best of five folds, with one call from Java for each row, as Spark makes them. */
  static long nanosecondsPerRow(Engine engine) {
    var reduce = engine.caller.apply(engine.eval.apply(REDUCE));
    long best = Long.MAX_VALUE;
    for (int run = 0; run < 5; run++) {
      Object buffer = engine.eval.apply(ZERO);
      long start = System.nanoTime();
      for (int row = 0; row < ROWS; row++) buffer = reduce.apply(buffer, row * 0.5);
      best = Math.min(best, System.nanoTime() - start);
    }
    return best / ROWS;
  }

  public static void main(String[] arguments) {
    Engine graal = graal();
    Engine rhino = rhino();
    String row = "| %s | %s | %s |%n";
    System.out.printf(row, "", "GraalJS", "Rhino");
    System.out.printf(row, "---", "---", "---");
    System.out.printf(
        row, "ns a row, for an average", nanosecondsPerRow(graal), nanosecondsPerRow(rhino));
    for (var feature : FEATURES) {
      String code = feature.get(1);
      System.out.printf(row, feature.get(0), outcome(graal, code), outcome(rhino, code));
    }
  }
}
