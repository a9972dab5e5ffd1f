"use strict";
// From options to a running sandbox.

const { writeFileSync } = require("node:fs");
const { stringify } = require("./json.js");
const { Sandbox, pathOf, timeText } = require("./sandbox.js");
const { Server } = require("./server.js");

/** @type {typeof import("../index.d.ts").startSandbox} */
async function startSandbox(options = {}) {
  const server = new Server();
  try {
    const flags = flagsFor(options, server);
    const tlsCaFile = options.tls ? server.file("ca.pem") : undefined;
    if (tlsCaFile) flags.push("--tls-port=0", `--tls-ca-out=${tlsCaFile}`);
    const [url, tlsUrl] = await server.start(flags);
    return new Sandbox(server, url, tlsUrl, tlsCaFile);
  } catch (error) {
    await server.stop();
    throw error;
  }
}

/**
 * @param {import("../index.d.ts").SandboxOptions} options
 * @param {InstanceType<typeof Server>} server
 * @returns {string[]}
 */
function flagsFor(options, server) {
  const fixtures = [options.fixtures ?? []].flat().map((source, index) => {
    const path = pathOf(source);
    if (path !== undefined) return path;
    const file = server.file(`fixtures-${index + 1}.json`);
    writeFileSync(file, stringify(source));
    return file;
  });
  const { allow, dataDir, quirks, empty, noAuth, rateLimits, strict } = options;
  const now = options.now === undefined ? undefined : timeText(options.now);
  const values = { allow, dataDir, fixtures, now, port: options.port ?? 0, quirks };
  const switches = { empty, noAuth, rateLimits, strict };

  const known = [...Object.keys({ ...values, ...switches }), "tls"];
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown) {
    throw new TypeError(`unknown option "${unknown}"; the options are ${known.sort().join(", ")}`);
  }

  /** @param {string} name */
  const flag = (name) => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
  return [
    ...Object.entries(switches).flatMap(([name, isOn]) => (isOn ? [flag(name)] : [])),
    ...Object.entries(values).flatMap(([name, given]) =>
      [given ?? []].flat().map((value) => `${flag(name)}=${value}`),
    ),
  ];
}

module.exports = { startSandbox };
