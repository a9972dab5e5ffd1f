"use strict";
// CommonJS, so that both `require` and `import` can load it.

const { SandboxError } = require("./error.js");
const { ExactNumber } = require("./json.js");
const { startSandbox } = require("./start.js");

module.exports = { ExactNumber, SandboxError, startSandbox };
