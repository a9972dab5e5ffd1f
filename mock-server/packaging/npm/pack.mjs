// Packs feekit-mock, and a platform package for each binary.
// Usage: node pack.mjs OUT VERSION linux-x64=BINARY [darwin-arm64=BINARY ...]

import { execSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const [out, version, ...binaries] = process.argv.slice(2);
const source = fileURLToPath(new URL("feekit-mock", import.meta.url));
const manifest = JSON.parse(fs.readFileSync(join(source, "package.json"), "utf8"));

/**
 * @param {object} fields The package's package.json, but for its version.
 * @param {(folder: string) => void} fill
 */
function pack(fields, fill) {
  const folder = fs.mkdtempSync(join(tmpdir(), "feekit-npm-"));
  try {
    fill(folder);
    for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) {
      fs.copyFileSync(new URL(`../../../${licence}`, import.meta.url), join(folder, licence));
    }
    fs.writeFileSync(join(folder, "package.json"), JSON.stringify({ ...fields, version }, null, 2));
    const env = { ...process.env, npm_config_pack_destination: resolve(out) };
    execSync("npm pack --loglevel error", { cwd: folder, env });
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

if (binaries.length === 0) throw new Error("give OUT, VERSION and at least one OS-CPU=BINARY");

// Only the platforms that were built: npm would look for any other in the registry.
/** @type {Record<string, string>} */
const optionalDependencies = {};
for (const given of binaries) {
  const [, os, cpu, binary] = /^(\w+)-(\w+)=(.+)$/.exec(given) ?? [];
  if (!binary) throw new Error(`${given} is not of the form OS-CPU=BINARY`);
  const name = `feekit-mock-${os}-${cpu}`;
  const description = `The feekit-mock binary for ${os} on ${cpu}`;
  const { license } = manifest;
  pack({ name, description, license, os: [os], cpu: [cpu], preferUnplugged: true }, (folder) => {
    const copy = join(folder, os === "win32" ? "feekit-mock.exe" : "feekit-mock");
    fs.copyFileSync(binary, copy);
    fs.chmodSync(copy, 0o755);
  });
  optionalDependencies[name] = version;
}
pack({ ...manifest, optionalDependencies }, (folder) => {
  fs.cpSync(source, folder, { recursive: true });
});
