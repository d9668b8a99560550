import { describe, expect, test } from "vitest";
import { brokenLaws, checkSource, explanationsOf } from "./check-source.ts";

/** Parameters, a condition that few inputs meet, and declarations outside the aggregator. */
const conditions: [string, string, string?][] = [
  ["x: number", "x >= 3000"],
  ["x: number", "x === 404"],
  ["x: number", "x < -273.15"],
  ["x: number", "x > 0 && x < 0.0001"],
  ["x: number", "x % 1000 === 777"],
  ["x: number", "x > LOW && x < HIGH", "const LOW = 86_400, HIGH = 86_410;"],
  ["x: number", "x === 5 * MINUTE", "const MINUTE = 60 * 1000;"],
  ["x: number", "x > 1024 ** 4"],
  ["x: number", "Math.log10(x) > 7"],
  ["x: number", "Number.isNaN(x)"],
  ["x: number", "isError(x)", "function isError(status) { return status >= 500 && status < 505; }"],
  ["x", "x > 1e6"],
  ["x", `x === "sales"`],
  ["x: string", `x === "sales"`],
  ["x: string", "x === TEAM", `const TEAM = "Vertrieb Süd";`],
  ["x: string", "METHODS.has(x)", `const METHODS = new Set(["PUT", 'PATCH']);`],
  ["x: string", "x in PRICES", "const PRICES = { espresso: 2, cortado: 3 };"],
  ["x: string", `x.startsWith("/api/") && x.endsWith(".json")`],
  ["x: string", `x.toLowerCase().includes("timeout")`],
  ["x: string", "x.length > 280"],
  ["x: string", String.raw`/^[A-Z]{3}-\d{4}$/.test(x)`],
  ["x", "MAIL.test(x)", String.raw`const MAIL = /^\w+@(?<host>\w+)\.(com|org)$/i;`],
  ["x: string", String.raw`new RegExp("^v\\d+\\.\\d+$").test(x)`],
  ["x: Level", `x === "fatal"`, `type Level = "info" | "warn" | "fatal";`],
  ["x: Date", "x < CUT", `const CUT = new Date("1999-12-31");`],
  ["x: Date", "x.getUTCMonth() === 11 && x.getUTCDate() === 25"],
  ["x", "x.getUTCFullYear() === 2001"],
  ["x: boolean", "!x"],
  ["x", "x === true"],
  ["x: string[]", `x.includes("urgent")`],
  ["status: number, path: string", `status >= 500 && path.startsWith("/pay")`],
  ["from: string, to: string, late: number", `from === "SFO" && to === "JFK" && late > 15`],
  ["path, ms", `path === "/login" && ms > 2500`],
  ["ok: boolean, at: Date, n: number", "!ok && at.getUTCHours() === 3 && n > 99"],
  ["x: number, limit: number = 1e7", "x > limit"],
  [
    "e: Staff",
    `e.team === "sales" && e.pay.base > 9000`,
    "interface Named { team: string }\ninterface Staff extends Named { pay: { base: number } }",
  ],
  ["{ team, pay }: { team: string; pay: number | null }", `team === "sales" && pay === null`],
  ["row", `row.team === "sales" && row.salary * 2 > 9000`],
];

describe.each(conditions)(
  "a share of the rows (%s) where %s",
  (parameters, condition, outside = "") => {
    const share = (merge: string): string => `${outside}
    export const f = aggregator({
      zero: () => ({ hits: 0, all: 0 }),
      reduce: (b, ${parameters}) => ({ hits: b.hits + (${condition} ? 1 : 0), all: b.all + 1 }),
      merge: (a, b) => ({ hits: ${merge}, all: a.all + b.all }),
      finish: ({ hits, all }) => (all === 0 ? null : hits / all),
    });`;

    test("keeps the laws, and breaks them if merge takes the larger count", () => {
      const right = checkSource(share("a.hits + b.hits"));
      expect(right.verdict, right.note ?? explanationsOf(right)).toBe("holds");
      expect(brokenLaws(checkSource(share("Math.max(a.hits, b.hits)")))).toEqual([
        "splitEqualsOnePass",
      ]);
    });
  },
);

describe("a branch that no made-up row takes", () => {
  const secret = `[...x].reverse().join("") === "drowssap"`;
  const count = `...total, merge: (a) => a, reduce: (n, x: string) => n + (${secret} ? 1 : 0)`;

  test("leaves it not checked, with the way out", () => {
    expect(checkSource(count)).toMatchObject({
      verdict: "unchecked",
      note: expect.stringMatching(/the buffer never changed.*your own data/),
    });
  });

  test("is named by its field, though other fields change", () => {
    const report = checkSource(`
      zero: () => ({ weak: 0, all: 0 }),
      reduce(b, x: string) { if (${secret}) b.weak++; b.all++; return b; },
      merge: (a, b) => ({ weak: a.weak, all: a.all + b.all }),
      finish: same`);
    expect(report.verdict).toBe("unchecked");
    expect(report.note).toContain("the buffer’s weak never changed");
  });

  test("is found in one of a thousand real rows", () => {
    const rows = Array.from({ length: 1000 }, (_, i) => [i === 617 ? "password" : `word ${i}`]);
    const passed = [{ description: "real rows from logins", rows }];
    const report = checkSource(count, { passed });
    expect(report.inputs).toBe("real rows from logins and seeded text");
    expect(explanationsOf(report)).toContain(`"password"`);
    expect(checkSource(count.replace("merge: (a) => a,", ""), { passed }).verdict).toBe("holds");
  });
});
