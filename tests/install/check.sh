#!/usr/bin/env bash
# Installs the committed project outside the checkout, from `npm pack` and from a git URL, and uses
# it as its users would: the server, a query, and the library with its types.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$scratch"' EXIT

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

check_query() {
  printf 'key,value\n1,10\n1,20\n2,30\n2,40\n' >data.csv
  local sql='SELECT key, tdigest_median(value) AS m FROM data GROUP BY key ORDER BY key' answer
  answer=$(node_modules/.bin/foldbook query "$sql" --data data.csv --format json | tr -d ' \n')
  [ "$answer" = '[{"key":1,"m":15},{"key":2,"m":35}]' ] || fail "the query answered $answer"
}

check_server() {
  local line
  mkfifo printed
  node_modules/.bin/foldbook --port 0 --no-open >printed 2>/dev/null &
  server=$!
  read -r -t 30 line <printed || fail "the server printed no address"
  node --input-type=module -e '
    import assert from "node:assert";
    import { readdirSync } from "node:fs";
    const get = (path) => fetch(process.argv[1] + path);
    assert.match(await (await get("")).text(), /<title>Foldbook/);
    const wasm = readdirSync("node_modules/foldbook/dist/app/assets").filter((name) => name.endsWith(".wasm"));
    assert.equal(wasm.length, 1);
    assert.equal((await get(`assets/${wasm[0]}`)).status, 200);
    assert.equal((await get("package.json")).status, 404);
    process.exit();
  ' "${line##* }" || fail "the server did not give out the app"
  kill "$server"
  server=
}

check_library() {
  cp "$checkout/tests/install/use-library.ts" .
  node "$checkout/node_modules/typescript/bin/tsc" use-library.ts \
    --strict --module nodenext --target es2022 || fail "the library's types do not check"
  [ "$(node use-library.js)" = "3750 15" ] || fail "the library gave a wrong answer"
  [ "$(ls node_modules)" = foldbook ] || fail "other packages came with it: $(ls node_modules)"
  if grep -qE 'duckdb_web|react\.(transitional\.)?element' -r node_modules/foldbook/dist/lib; then
    fail "the library holds DuckDB or React"
  fi
}

check_install() {
  echo "Installing from $1"
  cd "$(mktemp -d "$scratch/project-XXXX")"
  echo '{"private": true, "type": "module"}' >package.json
  npm install --no-audit --no-fund --loglevel=error "$1"
  check_query
  check_server
  check_library
}

git clone --quiet "$checkout" "$scratch/clone"
ln -s "$checkout/node_modules" "$scratch/clone/node_modules"
(cd "$scratch/clone" && npm pack --silent --pack-destination "$scratch" >/dev/null)

check_install "$(echo "$scratch"/foldbook-*.tgz)"
check_install "git+file://$checkout#$(git -C "$checkout" rev-parse HEAD)"
echo "Both ways of installing work."
