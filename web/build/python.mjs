/** Makes the site's Python archives. Whatever is slow to make is kept in web/.cache under a digest of its inputs. */

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { loadPyodide, version } from "pyodide";

const BYTECODE = readFileSync("build/bytecode.py", "utf8");

/** @param {(string | Uint8Array)[]} parts */
export function digest(parts) {
  return parts.reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256")).digest("hex").slice(0, 20);
}

/** Tracebacks keep their lines and lose their columns, which makes the bytecode much smaller. */
const ENVIRONMENT = { PYTHONNODEBUGRANGES: "1", PYTHONWARNINGS: "ignore::SyntaxWarning" };
const COMPILER = digest([version, BYTECODE, JSON.stringify(ENVIRONMENT)]);

/** @param {(string | Uint8Array)[]} inputs @param {() => Promise<Uint8Array>} make */
async function cached(inputs, make) {
  const path = `.cache/${digest([COMPILER, ...inputs])}`;
  if (!existsSync(path)) {
    mkdirSync(".cache", { recursive: true });
    writeFileSync(`${path}.part`, await make());
    renameSync(`${path}.part`, path);
  }
  return readFileSync(path);
}

/** @type {import("pyodide").PyodideAPI | undefined} */
let python;

/** Calls a function of bytecode.py. @param {string} name @param {unknown[]} values @returns {Promise<Uint8Array>} */
async function call(name, ...values) {
  if (!python) (python = await loadPyodide({ env: ENVIRONMENT })).runPython(BYTECODE);
  const { globals, toPy } = python;
  return globals.get(name)(...values.map((value) => toPy(value))).toJs();
}

/** Reads each file, and compiles it if it is a module. @param {Record<string, string>} sources */
async function compiled(sources) {
  /** @type {[string, Uint8Array][]} */
  const files = [];
  for (const [path, source] of Object.entries(sources)) {
    const content = new Uint8Array(readFileSync(source));
    if (path.endsWith(".py")) files.push([`${path}c`, await cached([path, content], () => call("module", content, path))]);
    else files.push([path, content]);
  }
  return files;
}

/** An archive as `unpack` in src/worker.ts reads it. @param {Record<string, string>} sources */
export async function packed(sources) {
  const files = await compiled(sources);
  const index = JSON.stringify(files.map(([path, content]) => [path, content.length]));
  const whole = Buffer.concat([Buffer.from(`${index}\n`), ...files.map(([, content]) => content)]);
  return cached([whole], () => call("compressed", new Uint8Array(whole)));
}

/** @param {Record<string, string>} sources */
export async function zipped(sources) {
  const files = await compiled(sources);
  return cached(files.flat(), () => call("zipped", Object.fromEntries(files.map(([path, content]) => [path, new Uint8Array(content)]))));
}

/** @param {string[]} leftOut */
export const standardLibrary = (leftOut) => cached(["standard library", ...leftOut], () => call("standard_library", leftOut));

/**
 * Throws unless the app works without the modules that are left out. This is slow, so a pass holds until the libraries,
 * the lessons or the app's imports of other packages change.
 * @param {Record<string, Record<string, string>>} archives @param {string[]} leftOut
 */
export async function checkTrimmed({ app, libraries, documents }, leftOut) {
  const check = readFileSync("build/check_trimmed.py", "utf8");
  const texts = (/** @type {string} */ suffix) =>
    Object.values(app).flatMap((source) => (source.endsWith(suffix) ? [readFileSync(source, "utf8")] : []));
  const imports = new Set(texts(".py").join("").match(/^(import|from) (?!tableau_tui)(sympy.*|[\w.]+)/gm)?.sort());
  const standard = await standardLibrary(leftOut);
  await cached([check, standard, await packed(libraries), ...texts(".toml"), ...imports], async () => {
    console.log("Running every lesson and command on the trimmed libraries");
    writeFileSync(".cache/standard.zip", standard);
    const { FS, runPython, toPy } = await loadPyodide({ stdLibURL: resolve(".cache/standard.zip") });
    for (const [path, content] of await compiled({ ...app, ...libraries, ...documents })) {
      FS.mkdirTree(dirname(`/packages/${path}`));
      FS.writeFile(`/packages/${path}`, content);
    }
    const faults = runPython(`${check}\nsys.path.append("/packages")\nfaults`)(toPy(leftOut));
    if (faults) throw new Error(faults);
    return new Uint8Array();
  });
}
