import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { newCell } from "../../src/notebook/cells/kinds.ts";
import { parseNotebook, serializeNotebook } from "../../src/notebook/file.ts";
import { fingerprintOf, withFiles } from "../../src/notebook/file-identity.ts";
import { emptyNotebook } from "../../src/notebook/notebook.ts";
import * as tables from "../../src/ui/workspace/table-actions.ts";
import { updateTable } from "../../src/ui/workspace/update-table.ts";
import { Workspace } from "../../src/ui/workspace/workspace.ts";
import { testEngine } from "../support/engine.ts";

const engine = testEngine();
let saved;
const workspace = new Workspace(engine, {
  changed: () =>
    (saved = { text: serializeNotebook(workspace.state.notebook), files: workspace.state.files }),
  beforeRun: async () => {},
});

/** All that updateTable needs of a Shelf, which itself needs a browser. */
const shelf = { workspace, stoppable: (read) => read({}) };

async function fileOf(n) {
  const blob = new Blob([`x\n${n}\n`]);
  return { name: "same.csv", blob, fingerprint: await fingerprintOf(blob) };
}

/** The model: a title, each table's numbers, and each cell as a number or the table that it sums. */
const start = { title: "Start", tables: {}, cells: [] };
const sourceOf = (cell) =>
  typeof cell === "number" ? `SELECT ${cell}` : `SELECT sum(x) FROM ${cell}`;
const sourceNamed = (table) => workspace.state.notebook.data.find((it) => it.table === table);
const idAt = (index) => workspace.state.notebook.cells[index].id;

/** Each edits the workspace and gives the model's next state, or nothing if it does not apply. */
const edits = {
  title(model, { n }) {
    workspace.setTitle(`Title ${n}`);
    return { ...model, title: `Title ${n}` };
  },
  addCell(model, { n, table }) {
    const [index, cell] = [n % (model.cells.length + 1), n % 2 ? n : table];
    workspace.insertCellsAt(index, [newCell("sql", { source: sourceOf(cell) })]);
    return { ...model, cells: model.cells.toSpliced(index, 0, cell) };
  },
  type(model, { n, at }) {
    if (at < 0) return undefined;
    workspace.typeInCell(idAt(at), sourceOf(n));
    if (n % 2) workspace.runCell(idAt(at));
    return { ...model, cells: model.cells.with(at, n) };
  },
  convert(model, { n, at }) {
    if (at < 0) return undefined;
    workspace.replaceCell(
      idAt(at),
      newCell("sql", { name: workspace.state.notebook.cells[at].cell.name, source: sourceOf(n) }),
    );
    return { ...model, cells: model.cells.with(at, n) };
  },
  duplicate(model, { at }) {
    if (at < 0) return undefined;
    workspace.duplicateCell(idAt(at));
    return { ...model, cells: model.cells.toSpliced(at, 0, model.cells[at]) };
  },
  move(model, { at }) {
    if (at < 1) return undefined;
    workspace.moveCell(idAt(at), -1);
    return {
      ...model,
      cells: model.cells.toSpliced(at - 1, 2, model.cells[at], model.cells[at - 1]),
    };
  },
  delete(model, { at }) {
    if (at < 0) return undefined;
    workspace.deleteCell(idAt(at));
    return { ...model, cells: model.cells.toSpliced(at, 1) };
  },
  async file(model, { n, table }) {
    const [file, old] = [await fileOf(n), model.tables[table]];
    const adds = old && n % 2 && !old.includes(n);
    if (old) await updateTable(shelf, sourceNamed(table), adds ? "added" : "replaced", [file]);
    else
      workspace.edit(
        { label: "Table added" },
        tables.withTable(workspace.state, withFiles({ table, options: {} }, [file]), [file]),
      );
    return { ...model, tables: { ...model.tables, [table]: adds ? [...old, n] : [n] } };
  },
  removeTable(model, { table }) {
    const { [table]: gone, ...rest } = model.tables;
    if (!gone) return undefined;
    tables.removeTable(workspace, table);
    return { ...model, tables: rest };
  },
  renameTable(model, { table }) {
    const [{ [table]: rows, ...rest }, to] = [model.tables, table === "a" ? "b" : "a"];
    if (!rows || rest[to]) return undefined;
    tables.renameTable(workspace, table, to);
    return {
      ...model,
      tables: { ...rest, [to]: rows },
      cells: model.cells.map((it) => (it === table ? to : it)),
    };
  },
};

const action = fc.record({
  name: fc.constantFrom(
    ...Object.keys(edits),
    "addCell",
    "file",
    "undo",
    "undo",
    "undo",
    "undo",
    "redo",
    "redo",
    "reload",
    "wait",
  ),
  n: fc.integer({ min: 1, max: 99 }),
  table: fc.constantFrom("a", "b"),
});

test("random edits, undos, redos and reloads leave the notebook and its results as a model says", async () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
  const property = fc.asyncProperty(
    fc.array(action, { minLength: 30, maxLength: 40 }),
    async (actions) => {
      workspace.open(emptyNotebook(start.title), new Map());
      saved = { text: serializeNotebook(workspace.state.notebook), files: new Map() };
      let [states, at] = [[start], 0];
      for (const { name, n, table } of actions) {
        if (name === "wait") await workspace.runner.settled();
        else if (name === "reload") {
          workspace.open(parseNotebook(saved.text), saved.files);
          [states, at] = [[states[at]], 0];
        } else if (name === "undo" || name === "redo") {
          workspace.travel(name);
          at = name === "undo" ? Math.max(0, at - 1) : Math.min(states.length - 1, at + 1);
        } else {
          const { length } = states[at].cells;
          const next = await edits[name](states[at], {
            n,
            table,
            at: length > 0 ? n % length : -1,
          });
          if (next) states = [...states.slice(0, ++at), next];
        }
        const { title, cells, data } = parseNotebook(saved.text);
        expect([
          title,
          cells.map(({ cell }) => cell.source),
          data.map((it) => it.table).sort(),
        ]).toEqual([
          states[at].title,
          states[at].cells.map(sourceOf),
          Object.keys(states[at].tables).sort(),
        ]);
      }

      for (const id of workspace.state.drafts.keys()) workspace.runCell(id);
      const { steps } = await workspace.runner.settled();
      for (const [index, { id, cell }] of workspace.state.notebook.cells.entries()) {
        const wanted = states[at].cells[index];
        const sum =
          typeof wanted === "number" ? wanted : states[at].tables[wanted]?.reduce((a, b) => a + b);
        const answer =
          steps.get(id).status === "done"
            ? (await engine.query(`FROM ${cell.name}`)).rows[0][0]
            : undefined;
        expect(answer).toBe(sum);
      }
    },
  );
  await fc.assert(property, { numRuns: 40 });
  vi.restoreAllMocks();
});

test("a burst of typing is one change, and undoing it runs nothing", async () => {
  workspace.open(emptyNotebook(), new Map());
  workspace.insertCell(newCell("sql", { source: "SELECT 1" }));
  for (const source of ["SELECT 12", "SELECT 123"]) workspace.typeInCell(idAt(0), source);
  workspace.runCell(idAt(0));
  await workspace.runner.settled();
  workspace.travel("undo");
  await workspace.runner.settled();
  expect(workspace.state.notebook.cells[0].cell.source).toBe("SELECT 1");
  expect((await engine.query("FROM query")).rows).toEqual([[123]]);
  workspace.travel("redo");
  expect(workspace.state.drafts.size).toBe(0);
});
