"use strict";
// The server's process, which ends when this one does.

const { spawn } = require("node:child_process");
const { mkdtempSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
// Taken now, so that a test's fake timers do not replace them.
const { clearTimeout, setTimeout } = require("node:timers");
const { findBinary } = require("./binary.js");
const { SandboxError } = require("./error.js");

const MS_TO_STOP = 10_000;

/** @type {Set<Server>} */
const withFolder = new Set();
process.once("exit", () => withFolder.forEach((server) => server.removeFolder()));

class Server {
  isStopped = false;
  /** @type {import("node:child_process").ChildProcessWithoutNullStreams | undefined} */
  #child;
  /** @type {Promise<unknown> | undefined} */
  #closed;
  /** @type {string | undefined} */
  #folder;

  /**
   * A path for a file that lasts as long as the server.
   * @param {string} name
   */
  file(name) {
    this.#folder ??= mkdtempSync(join(tmpdir(), "feekit-"));
    withFolder.add(this);
    return join(this.#folder, name);
  }

  removeFolder() {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true });
    withFolder.delete(this);
  }

  /**
   * @param {string[]} flags
   * @returns {Promise<string[]>} The server's URLs, once it is ready.
   */
  async start(flags) {
    const kept = Object.entries(process.env).filter(([name]) => !/^FEEKIT_/i.test(name));
    const child = spawn(findBinary(), ["--quiet", "--until-stdin-closes", ...flags], {
      env: Object.fromEntries(kept),
      // Ctrl-C must not end the sandbox before the test's own clean-up has used it.
      detached: process.platform !== "win32",
      windowsHide: true,
    });
    this.#child = child;
    this.#closed = new Promise((resolve) => child.once("close", resolve));

    /** @type {string[]} */
    const urls = await new Promise((resolve, reject) => {
      let [output, log] = ["", ""];
      /** @param {string} cause */
      const fail = (cause) => reject(new SandboxError(`feekit-mock did not start: ${cause}`));
      child.on("error", (error) => fail(error.message));
      child.on("close", (code, signal) => fail(log.trim() || `status ${code ?? signal}`));
      child.stderr.setEncoding("utf8").on("data", (text) => (log += text));
      child.stdout.setEncoding("utf8").on("data", (text) => {
        const firstLine = /^.*\n/.exec((output += text));
        if (firstLine) resolve(firstLine[0].match(/https?:\/\/\S+/g) ?? []);
      });
    });

    // A sandbox that nobody stops must not keep the tests from ending.
    child.stderr.removeAllListeners("data").resume();
    child.unref();
    for (const pipe of [child.stdin, child.stdout, child.stderr]) {
      /** @type {import("node:net").Socket} */ (pipe).unref();
    }
    return urls;
  }

  async stop() {
    this.isStopped = true;
    this.#child?.stdin?.destroy();
    // The timer also keeps this process alive until the server has ended.
    const timer = setTimeout(() => {
      this.#child?.ref();
      this.#child?.kill("SIGKILL");
    }, MS_TO_STOP);
    await this.#closed;
    clearTimeout(timer);
    this.removeFolder();
  }
}

module.exports = { Server };
