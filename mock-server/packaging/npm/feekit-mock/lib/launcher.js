#!/usr/bin/env node
"use strict";
// The `feekit-mock` command: runs the binary, passes signals on, and ends as it does.

const { spawn } = require("node:child_process");
const { constants } = require("node:os");
const { findBinary } = require("./binary.js");

/** @type {NodeJS.Signals[]} */
const SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGUSR1", "SIGUSR2"];

/** @param {unknown} error */
function fail(error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}

function launch() {
  const binary = findBinary();
  if (process.platform === "win32") {
    // The console sends Ctrl-C to the binary too, and `kill` there would end it at once.
    process.on("SIGINT", () => {});
  } else {
    // The binary knows a repeat of the terminal's signal, and does not pass that on again.
    for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  }
  const child = spawn(binary, process.argv.slice(2), { stdio: "inherit" });
  child.on("error", fail);
  child.on("exit", (code, signal) => {
    process.exitCode = signal ? 128 + constants.signals[signal] : (code ?? 1);
  });
}

try {
  launch();
} catch (error) {
  fail(error);
}
