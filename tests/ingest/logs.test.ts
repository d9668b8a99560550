import { describe, expect, test } from "vitest";
import type { ReadOptions } from "../../src/ingest/request.ts";
import { file, fixture, load, select } from "./loading.ts";

/** The rows as objects, and the columns' units. */
async function read(lines: string[], options: ReadOptions = { interpret: true }) {
  const table = await load(`${lines.join("\n")}\n`, options);
  const named = (values: unknown[]) =>
    Object.fromEntries(table.names.map((name, at) => [name, values[at]]));
  return {
    ...table,
    records: table.rows.map(named),
    units: named(table.columns.map(({ unit }) => unit)),
  };
}

const common = '192.0.2.1 - ada [01/Dec/2026:00:30:00 +0100] "GET /a?b=1 HTTP/1.1" 200 512';
const combined = `${common} "https://example.com/" "Mozilla/5.0 (X11; Linux) (KHTML, like Gecko)"`;

describe("access logs", () => {
  test("the combined format", async () => {
    const { records, units, warnings } = await read([`${combined} 0.250`, `${combined} 1.250`]);
    expect(Object.entries(records[1])).toEqual([
      ["time", "2026-11-30 23:30:00"],
      ["client", "192.0.2.1"],
      ["method", "GET"],
      ["path", "/a?b=1"],
      ["status", "200"],
      ["bytes", "512"],
      ["referrer", "https://example.com/"],
      ["user_agent", "Mozilla/5.0 (X11; Linux) (KHTML, like Gecko)"],
      ["request_time", "1.25"],
      ["user", "ada"],
      ["protocol", "HTTP/1.1"],
    ]);
    expect([units.request_time, units.bytes, warnings]).toEqual(["s", "B", []]);
  });

  test.each([
    ["common", common, { bytes: "512" }, undefined],
    ["vhost", `shop.example.com:443 ${combined}`, { host: "shop.example.com:443" }, undefined],
    ["Apache's %D", `${combined} 41250`, { request_time: "41250" }, "µs"],
    ["common with %D", `${common} 41250`, { request_time: "41250" }, "µs"],
    ["Apache's %T/%D", `${combined} 1/1041250`, { request_time: "1041250" }, "µs"],
    ["milliseconds, named apart", `${combined} - 12.345 ms`, { request_time: "12.345" }, "ms"],
    ["colour codes", `\x1b[32m${combined}\x1b[0m 0.500`, { request_time: "0.5" }, "s"],
    ["combinedio", `${combined} 410 800`, { field_10: "410", field_11: "800" }, undefined],
    [
      "Traefik",
      `${combined} 7 "web@docker" "http://10.0.0.2" 12ms`,
      { request_time: "12.0" },
      "ms",
    ],
    [
      "nginx's main, with times",
      `${combined} "198.51.100.1, 10.0.0.1" 0.010, 0.030 0.045`,
      {
        forwarded_for: "198.51.100.1, 10.0.0.1",
        request_time: "0.045",
        upstream_response_time: "0.04",
      },
      "s",
    ],
    [
      "named times",
      `${combined} rt=0.500 uct="0.001" urt="0.499" cache=HIT`,
      { request_time: "0.5", upstream_connect_time: "0.001", cache: "HIT" },
      "s",
    ],
    [
      "ingress-nginx",
      `${combined} 450 0.004 [shop-80] [] 10.0.0.2:80, 10.0.0.3:80 0, 512 0.001, 0.002 502, 200 ab12`,
      {
        request_time: "0.004",
        proxy_upstream_name: "shop-80",
        upstream_response_time: "0.003",
        req_id: "ab12",
      },
      "s",
    ],
  ])("%s", async (_, line, expected, unit) => {
    const { records, units, leftOut } = await read([line, line]);
    expect(records[0]).toMatchObject({ client: "192.0.2.1", path: "/a?b=1", ...expected });
    expect([units.request_time, leftOut]).toEqual([unit, 0]);
  });

  test("a guessed unit is a warning, and one click settles it", async () => {
    const lines = [`${combined} 41`, `${combined} 7`];
    const [{ alternatives }] = (await read(lines)).warnings;
    const { units, warnings, records } = await read(lines, alternatives[1].options);
    expect([units.request_time, records[1].request_time, warnings]).toEqual(["ms", "7.0", []]);
  });

  test("escapes, IPv6, and requests that are none", async () => {
    const line = (client: string, request: string, agent = "-") =>
      `${client} - - [01/Feb/2026:10:00:00 +0000] "${request}" 400 - "-" "${agent}"`;
    const { records, leftOut } = await read([
      line("2001:db8::1", "-"),
      line("::1", String.raw`\x16\x03\x01`),
      line("::1", String.raw`GET /caf\xC3\xA9 x HTTP/1.0`, String.raw`say \"hi\" \\`),
      line("198.51.100.1, 10.0.0.1", "GET /old", String.raw`a \x22b\x22`),
    ]);
    expect(records.map((it) => [it.client, it.method, it.path, it.bytes, it.user_agent])).toEqual([
      ["2001:db8::1", null, null, null, null],
      ["::1", null, String.raw`\x16\x03\x01`, null, null],
      ["::1", "GET", "/café x", null, 'say "hi" \\'],
      ["198.51.100.1, 10.0.0.1", "GET", "/old", null, 'a "b"'],
    ]);
    expect(leftOut).toBe(0);
  });

  test("lines that do not fit are counted and shown, across blocks", async () => {
    const lines = Array.from({ length: 20_000 }, (_, row) =>
      row % 5000 === 1 ? "2026/12/01 [error] upstream timed out" : `${combined} ${row}.000`,
    );
    const { rowCount, leftOut, said } = await read([...lines, combined.slice(0, -9)]);
    expect([rowCount, leftOut]).toEqual([19_996, 5]);
    expect(said).toContain('5 lines do not fit and were left out: line 2 ("2026/12/01 [error] up');
    expect(said).toContain("line 10002");
    const sum = (19_999 * 20_000) / 2 - (1 + 5001 + 10_001 + 15_001);
    expect(await select("SELECT sum(request_time) AS sum FROM t")).toEqual([{ sum }]);
  });

  test("a format that changes midway loses nothing", async () => {
    const { records, said } = await read([...Array(20).fill(combined), common, `${combined} x 1`]);
    expect(records.slice(-2)).toMatchObject([
      { status: "200", user_agent: null },
      { extra: "x 1" },
    ]);
    expect(said).toMatch(/Line 21 has fewer fields[^]*Line 22 has more text/);
  });
});

describe("a pattern", () => {
  test.each([
    [
      `log_format timed escape=json '[$time_iso8601] $host ' "\\"$request\\" " '$status $request_time';`,
      '[2026-12-01T10:00:00+01:00] example.com "PUT /x HTTP/2.0" 204 0.125',
      { time: "2026-12-01 09:00:00", host: "example.com", path: "/x", request_time: "0.125" },
    ],
    [
      "$msec|$remote_addr|$request_uri|$my_note",
      "1796119200.250|::1|/x|two words",
      { time: "2026-12-01 10:00:00.25", client: "::1", path: "/x", my_note: "two words" },
    ],
    [
      String.raw`LogFormat "%v %h %t \"%r\" %>s %{ms}T \"%{User-Agent}i\" %{X-Id}o" timed`,
      'a.example ::1 [01/Dec/2026:10:00:00 +0000] "GET / HTTP/1.1" 200 17 "b c" 9',
      { time: "2026-12-01 10:00:00", request_time: "17.0", user_agent: "b c", x_id: "9" },
    ],
    [
      "%{%Y-%m-%d %H:%M:%S}t.%{msec_frac}t %m %U%q %D %T",
      "2026-12-01 10:00:00.500 GET /x?y 2000000 2",
      { time: "2026-12-01 10:00:00.5", path: "/x?y", request_time: "2000000" },
    ],
    [
      String.raw`^(?P<at>\S+ \S+) .* took (?<ms>[\d.]+) ms(?: for (?<user>\w+))?`,
      "2026-12-01 10:00:00,120 INFO [pool-1] query took 12.5 ms",
      { at: "2026-12-01 10:00:00.12", ms: "12.5", user: null },
    ],
  ])("%s", async (pattern, line, expected) => {
    const { records, leftOut, said } = await read([line, "Starting up", line], { pattern });
    expect(records).toMatchObject([expected, expected]);
    expect([leftOut, said]).toEqual([1, expect.stringContaining('line 2 ("Starting up")')]);
  });

  test.each([
    ["(?<a>", "no regular expression: Unterminated group"],
    [String.raw`(\d+)`, "names no column"],
    ["(?<a>z)", 'no line that gives a row when read as lines of the pattern: line 1 ("a b")'],
  ])("%s is refused", async (pattern, message) => {
    await expect(load("a b\n", { pattern })).rejects.toThrow(message);
  });
});

test("an ALB log has NULL for -1, and a path", async () => {
  const { names, columns } = await load(fixture("field/alb-access.log"));
  expect(names.slice(3, 5)).toEqual(["client:port", "target:port"]);
  expect(columns[6]).toMatchObject({ name: "target_processing_time", unit: "s" });
  expect(
    await select("SELECT path, target_processing_time AS s FROM t WHERE elb_status_code = 503"),
  ).toEqual([{ path: "/items", s: null }]);
});

test("a classic ELB log, of HTTP and of TCP", async () => {
  const start =
    "2026-12-01T10:00:00.500000Z shop 192.0.2.1:2817 10.0.0.1:80 0.000073 0.001048 0.000057";
  const { records, leftOut } = await read([
    `${start} 200 200 0 29 "GET http://example.com:80/ HTTP/1.1" "a \\x22b\\x22 c" - -`,
    `${start} - - 82 305 "- - - " "-" - -`,
  ]);
  expect(records).toMatchObject([
    { backend_processing_time: "0.001048", path: "/", user_agent: 'a "b" c' },
    { elb_status_code: null, sent_bytes: "305", path: null },
  ]);
  expect(leftOut).toBe(0);
});

test("a W3C log whose fields change", async () => {
  const { records, units, said } = await read([
    "#Software: Microsoft Internet Information Services 10.0",
    "#Fields: date time cs-uri-stem time-taken",
    "2026-12-01 10:00:00 /a 15",
    "2026-12-01 10:00:01 /a",
    "#Fields: date time time-taken cs(User-Agent) cs-uri-stem",
    '2026-12-01 10:00:02 30 "two words" -',
  ]);
  expect(records).toMatchObject([
    {
      timestamp: "2026-12-01 10:00:00",
      "time-taken": "15",
      "cs-uri-stem": "/a",
      "cs(User-Agent)": null,
    },
    { "time-taken": "30", "cs-uri-stem": null, "cs(User-Agent)": "two words" },
  ]);
  expect(units["time-taken"]).toBe("ms");
  expect(said).toContain("1 line does not fit and was left out: line 4");
});

test("a log that loads rightly as numbered columns changes only when accepted", async () => {
  const log = fixture("field/cloudfront.log");
  const plain = await load(log);
  expect(plain.names[18]).toBe("column_19");
  const offer = plain.notices.find(({ interpretation }) => interpretation)!;
  const accepted = await load(log, { headerRow: 0, ...offer.alternatives[0].options });
  expect(accepted.columns[18]).toMatchObject({ name: "time-taken", unit: "s" });
});

test("a log that was refused needs no interpretation, nor do the files beside it", async () => {
  const even = file(`${common}\n${common}\n${common}\n`, "old.log");
  expect((await load(even)).names[0]).toBe("column_1");
  const { names, rowCount } = await load([even, fixture("field/nginx-access.log")]);
  expect([names[0], rowCount]).toEqual(["time", 8]);
  const chosen = await load(fixture("field/nginx-access.log"), { delimiter: " ", headerRow: 0 });
  expect(chosen.names[0]).toBe("column_1");
});

test("logfmt with a prefix, escapes, empty values and flags", async () => {
  const start = "2026-12-01T10:00:00+00:00 heroku[router]:";
  const { records, leftOut } = await read([
    String.raw`${start} at=info path="/a?b=1" note="say \"hi\"" ms=1.250`,
    `${start} ms=7 at= path=/b?c=d cached`,
    "panic: the index = 5 is out of range",
  ]);
  expect(records).toMatchObject([
    { time: "2026-12-01 10:00:00", prefix: "heroku[router]:", note: 'say "hi"', ms: "1.25" },
    { at: null, path: "/b?c=d", cached: "true", ms: "7.0" },
  ]);
  expect(leftOut).toBe(1);
});

test("a table whose cells hold log lines stays a table", async () => {
  const { names } = await read(["message", "a=1 b=2", "a=3 b=4"]);
  expect(names).toEqual(["message"]);
});

test.each([
  ["3.4 and later", "REQUEST\tcart\tpay\t1796119200000\t1796119200250\tKO\ttoo slow", {}],
  ["3.0", "REQUEST\t7\tcart\tpay\t1796119200000\t1796119200250\tKO\ttoo slow", {}],
  [
    "2.3",
    "REQUEST\tBuy\t7\tcart\tpay\t1796119200000\t1796119200250\tKO\ttoo slow",
    { scenario: "Buy" },
  ],
  [
    "2.1",
    "Buy\t81-7\tREQUEST\tcart\tpay\t1796119200000\t1796119200001\t1796119200200\t1796119200250\tKO\ttoo slow",
    { scenario: "Buy" },
  ],
])("a request of Gatling %s", async (_, line, more) => {
  expect((await read([line], {})).records).toEqual([
    {
      time: "2026-12-01 10:00:00",
      group: "cart",
      name: "pay",
      response_time: "250",
      status: "KO",
      message: "too slow",
      ...more,
    },
  ]);
});

test("logfmt may have tabs between its pairs, and keeps its first line unasked", async () => {
  const { names, rows } = await load(
    'level=info\tmsg="a b"\tms=12\nlevel=warn\tmsg=slow query\tms=1200\n',
  );
  expect([names, ...rows]).toEqual([
    ["level", "msg", "ms"],
    ["info", "a b", "12"],
    ["warn", "slow query", "1200"],
  ]);
});

test.each([
  ['"2.75"', { gzip_ratio: "2.75" }],
  ["1790848800.123 0.042", { request_time: "0.042" }],
  ["**0/1234**", { request_time: "1234" }],
])("after the combined format, %s is read as %o", async (tail, expected) => {
  const line = `10.0.0.1 - - [10/Oct/2026:13:55:36 +0200] "GET / HTTP/1.1" 200 5 "-" "curl" ${tail}\n`;
  const { names, rows } = await load(line.repeat(2), { interpret: true });
  const named = names.flatMap((name, at) =>
    /_(time|ratio)$/.test(name) ? [[name, rows[0][at]]] : [],
  );
  expect(Object.fromEntries(named)).toEqual(expected);
});

test("an access log may have tabs between its fields", async () => {
  const line =
    '10.0.0.1\t-\t-\t[10/Oct/2026:13:55:36 +0200]\t"GET /a HTTP/1.1"\t200\t5\t"-"\t"a b"\t0.120\n';
  await load(line.repeat(2), { interpret: true });
  expect(await select("SELECT DISTINCT path, user_agent, request_time FROM t")).toEqual([
    { path: "/a", user_agent: "a b", request_time: 0.12 },
  ]);
});

test("the first line of an unknown log with commas is no header", async () => {
  const line = (n: number) => `2026/10/08 12:00:0${n} [error] upstream timed out, server: x\n`;
  const { rowCount, said } = await load(line(1) + line(2));
  expect([rowCount, said]).toEqual([2, expect.stringContaining("No header was found")]);
});
