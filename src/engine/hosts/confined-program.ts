/**
 * What a bare context needs to pass for a web worker. It is all made inside the context: an object
 * from outside would lead to Node's own, through its constructor.
 */
const asWebWorker = `(port) => {
  const listeners = [];
  port.onmessage = ({ data }) => listeners.forEach((listener) => listener({ data }));
  const endpoint = {
    postMessage: (message) => port.postMessage(message),
    addEventListener: (_, listener) => listeners.push(listener),
    removeEventListener() {},
  };
  const startedAt = Date.now();
  const clone = (value) =>
    typeof value !== "object" || value === null ? value
    : value instanceof Date ? new Date(value)
    : value instanceof Map ? new Map(clone([...value]))
    : value instanceof Set ? new Set(clone([...value]))
    : value instanceof ArrayBuffer || ArrayBuffer.isView(value) ? value.slice()
    : Array.isArray(value) ? value.map(clone)
    : Object.fromEntries(clone(Object.entries(value)));
  const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const regroup = (numbers, from, to) =>
    numbers.map((n) => n.toString(2).padStart(from, "0")).join("").match(new RegExp(".{1," + to + "}", "g")) ?? [];
  Object.assign(globalThis, {
    self: globalThis,
    addEventListener: (_, listener) => listener({ data: endpoint }),
    performance: { now: () => Date.now() - startedAt },
    structuredClone: clone,
    btoa(text) {
      const groups = regroup([...String(text)].map((it) => it.charCodeAt(0)), 8, 6);
      const encoded = groups.map((bits) => digits[parseInt(bits.padEnd(6, "0"), 2)]).join("");
      return encoded.padEnd(Math.ceil(encoded.length / 4) * 4, "=");
    },
    atob: (text) =>
      regroup([...text.replace(/[=\\s]/g, "")].map((it) => digits.indexOf(it)), 6, 8)
        .map((bits) => (bits.length === 8 ? String.fromCharCode(parseInt(bits, 2)) : "")).join(""),
    TextEncoder: class {
      encode(text = "") {
        return Uint8Array.from(unescape(encodeURIComponent(String(text).toWellFormed())), (it) => it.charCodeAt(0));
      }
    },
    TextDecoder: class {
      decode(bytes = []) {
        const view = bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes;
        return decodeURIComponent(Array.from(view, (byte) => "%" + byte.toString(16).padStart(2, "0")).join(""));
      }
    },
  });
}`;

/** The confined process. Its first message is the worker's script, and it passes on the others. */
export const confinedProgram = `
  const { Deserializer, Serializer } = require("node:v8");
  const vm = require("node:vm");
  const { MessageChannel, moveMessagePortToContext } = require("node:worker_threads");
  // Node would print such errors, and hand its own functions to their getters to do so.
  process.on("unhandledRejection", () => {});
  process.on("uncaughtException", () => process.exit(1));
  process.on("disconnect", () => process.exit());

  const importModuleDynamically = () => {
    throw "Only foldbook can be imported.";
  };
  const context = vm.createContext(Object.create(null), {
    codeGeneration: { strings: true, wasm: false },
    importModuleDynamically,
  });
  const run = (code) => new vm.Script(code, { importModuleDynamically }).runInContext(context);
  process.once("message", (script) => {
    const { port1, port2 } = new MessageChannel();
    // A moved port, and each message that it gets, belongs to the context.
    const port = moveMessagePortToContext(port2, context);
    run(${JSON.stringify(asWebWorker)})(port);
    run(script);
    port.start();
    process.on("message", (bytes) => {
      const deserializer = new Deserializer(bytes);
      deserializer.readHeader();
      port1.postMessage(deserializer.readValue());
    });
    port1.on("message", (message) => {
      const serializer = new Serializer();
      serializer.writeHeader();
      serializer.writeValue(message);
      process.send(serializer.releaseBuffer());
    });
  });`;
