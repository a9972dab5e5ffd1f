"use strict";

const { SandboxError } = require("./error.js");

/**
 * The binary in this platform's package.
 * @returns {string}
 */
function findBinary() {
  const name = `feekit-mock-${process.platform}-${process.arch}`;
  try {
    return require.resolve(`${name}/feekit-mock${process.platform === "win32" ? ".exe" : ""}`);
  } catch (cause) {
    throw new SandboxError(
      `the package ${name}, which holds the binary, is not installed; install it beside feekit-mock, and do not omit optional dependencies`,
      { cause },
    );
  }
}

module.exports = { findBinary };
