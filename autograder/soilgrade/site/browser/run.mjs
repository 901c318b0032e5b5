// Runs precompile.py in the browser's Python. Arguments: Pyodide's folder and the job's folder.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [home, job] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(home, "pyodide.mjs")));
// Bytecode without the columns of each instruction is a fifth smaller.
const python = await loadPyodide({ indexURL: home, env: { PYTHONNODEBUGRANGES: "1" } });
python.FS.mkdir("/job");
python.FS.mount(python.FS.filesystems.NODEFS, { root: job }, "/job");
try {
  python.runPython(readFileSync(new URL("precompile.py", import.meta.url), "utf-8"));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
