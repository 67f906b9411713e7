// Run smoke.py in Pyodide: node pyodide.cjs FOLDER_OF_WHEELS
const fs = require("fs");
const path = require("path");

require("pyodide").loadPyodide().then((python) => {
  for (const name of fs.readdirSync(process.argv[2])) {
    python.unpackArchive(new Uint8Array(fs.readFileSync(path.join(process.argv[2], name))), "wheel");
  }
  python.runPython(fs.readFileSync(path.join(__dirname, "smoke.py"), "utf8"));
});
