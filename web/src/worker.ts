/** Loads Python and the app, and passes messages between the page and `tableau_tui/browser/main.py`. */

import { loadPyodide, type PyodideAPI } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import type { PyDict } from "pyodide/ffi";
import type { ToPage, ToWorker } from "./protocol";

/** The build gives these: the size in bytes of each archive that a start needs, and the modules in `documents.zip`. */
declare const ARCHIVE_SIZES: Record<string, number>;
declare const DOCUMENT_MODULES: string[];

const PACKAGES = "/packages";
const post = (message: ToPage) => self.postMessage(message);
const address = (name: string) => new URL(name, self.location.href).href;

const unread: ToWorker[] = [];
let wake = () => {};
self.onmessage = (event: MessageEvent<ToWorker>) => {
  unread.push(event.data);
  wake();
};

/** Waits for the oldest unread message that is wanted, and takes it. */
async function receive(wanted: (message: ToWorker) => boolean = () => true): Promise<ToWorker> {
  while (!unread.some(wanted)) await new Promise<void>((resolve) => (wake = resolve));
  return unread.splice(unread.findIndex(wanted), 1)[0];
}

const total = Object.values(ARCHIVE_SIZES).reduce((sum, size) => sum + size);
let received = 0;

/** Fetches an archive. The build compresses it, since not every host would. */
async function download(name: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(address(name));
  if (!response.ok || !response.body) throw new Error(`${name} could not be fetched (status ${response.status})`);
  const counter = new TransformStream({
    transform(chunk, stream) {
      received += chunk.length;
      post({ type: "progress", fraction: 0.7 * Math.min(1, received / total), text: "Loading Python and the lessons" });
      stream.enqueue(chunk);
    },
  });
  return new Uint8Array(await new Response(response.body.pipeThrough(counter)).arrayBuffer());
}

/** Python expands the archives, since not every browser can read Zstandard. */
function expanded(python: PyodideAPI, archive: Uint8Array): Uint8Array {
  const bytes = python.runPython("from compression import zstd; lambda archive: zstd.decompress(archive.to_bytes())")(archive);
  const copy: Uint8Array = bytes.toJs();
  bytes.destroy();
  return copy;
}

/** Writes out an archive, which is one line of JSON with each file's path and size, and then their contents. */
function unpack({ FS }: PyodideAPI, archive: Uint8Array): void {
  let offset = archive.indexOf(10) + 1;
  const index: [string, number][] = JSON.parse(new TextDecoder().decode(archive.subarray(0, offset)));
  for (const folder of new Set(index.map(([path]) => `${PACKAGES}/${path}`.replace(/\/[^/]*$/, "")))) FS.mkdirTree(folder);
  for (const [path, size] of index) {
    FS.writeFile(`${PACKAGES}/${path}`, archive.subarray(offset, (offset += size)), { canOwn: true } as object);
  }
}

/** Fetches the readers of Office files and PDFs. An import cannot wait for a promise, so this blocks. */
function fetchDocumentReaders({ FS }: PyodideAPI, path: string): boolean {
  const request = new XMLHttpRequest();
  request.open("GET", address("python/documents.zip"), false);
  request.responseType = "arraybuffer";
  try {
    request.send();
  } catch {
    return false;
  }
  if (request.status === 200) FS.writeFile(path, new Uint8Array(request.response));
  return request.status === 200;
}

async function loadPython(): Promise<PyodideAPI> {
  const runtime = loadPyodide({
    indexURL: address("python/"),
    env: { TERM: "xterm-256color", COLORTERM: "truecolor" },
    createPyodideModule,
  });
  const [python, ...archives] = await Promise.all([runtime, download("python/libraries.bin"), download("python/app.bin")]);
  for (const archive of archives) unpack(python, expanded(python, archive));
  python.runPython(`import sys; sys.path.append("${PACKAGES}")`);
  python.pyimport("tableau_tui.garbage_collection").collect_less_often();
  return python;
}

async function run(): Promise<void> {
  const python = await loadPython();
  post({ type: "progress", fraction: 0.9, text: "Starting" });
  const toPython = (message: ToWorker) => python.toPy(message);
  const start = await receive((message) => message.type === "start");
  await python.pyimport("tableau_tui.browser.main").run_in_worker(
    toPython(start),
    async () => toPython(await receive()),
    (message: PyDict) => {
      const sent = message.toJs({ dict_converter: Object.fromEntries, create_pyproxies: false });
      post(sent.type === "store" ? { ...sent, bytes: sent.bytes ?? null } : sent);
    },
    DOCUMENT_MODULES,
    (path: string) => fetchDocumentReaders(python, path),
  );
}

run().catch((error: unknown) => {
  console.error(error);
  const cause = String(error).trim().split("\n").at(-1);
  post({ type: "failed", text: `tableau-tui could not run. Check your connection and reload the page. ${cause}` });
});
