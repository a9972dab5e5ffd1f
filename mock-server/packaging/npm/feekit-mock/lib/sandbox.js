"use strict";
// A sandbox, with a method for each control route. index.d.ts describes them.

const { AssertionError } = require("node:assert");
const { readFile } = require("node:fs/promises");
const { Agent, request } = require("node:http");
const { text: readText } = require("node:stream/consumers");
const { fileURLToPath } = require("node:url");
const { SandboxError } = require("./error.js");
const { parse, stringify } = require("./json.js");

/** @import * as api from "../index.d.ts" */

// Unlike the global agent and `fetch`, this agent never follows the proxy variables.
const agent = new Agent();

/** @implements {api.Sandbox} */
class Sandbox {
  #server;

  /**
   * @param {InstanceType<typeof import("./server.js").Server>} server
   * @param {string} url
   * @param {string | undefined} tlsUrl
   * @param {string | undefined} tlsCaFile
   */
  constructor(server, url, tlsUrl, tlsCaFile) {
    this.#server = server;
    this.url = url;
    this.tlsUrl = tlsUrl;
    this.tlsCaFile = tlsCaFile;
  }

  stop() {
    return this.#server.stop();
  }

  [Symbol.asyncDispose]() {
    return this.stop();
  }

  async reset() {
    await this.#send("POST", "reset");
  }

  async reload() {
    await this.#send("POST", "reload");
  }

  async clock() {
    return reading(await this.#call("GET", "clock"));
  }

  /** @param {Date | string} now */
  async freezeClockAt(now) {
    return reading(await this.#call("PUT", "clock", { now: timeText(now), frozen: true }));
  }

  /** @param {Date | string} now */
  async runClockFrom(now) {
    return reading(await this.#call("PUT", "clock", { now: timeText(now), frozen: false }));
  }

  /** @param {number} seconds */
  async advanceClock(seconds) {
    return reading(await this.#call("POST", "clock/advance", { seconds }));
  }

  settings() {
    return this.#call("GET", "settings");
  }

  /** @param {Partial<api.Settings>} changes */
  updateSettings(changes) {
    return this.#call("PATCH", "settings", changes);
  }

  /** @param {api.Fault} fault */
  async addFault(fault) {
    await this.#call("POST", "faults", fault);
  }

  async faults() {
    return (await this.#call("GET", "faults")).faults;
  }

  async clearFaults() {
    await this.#send("DELETE", "faults");
  }

  /** @param {api.Stub} stub */
  async addStub(stub) {
    await this.#call("POST", "stubs", stub);
  }

  async stubs() {
    return (await this.#call("GET", "stubs")).stubs;
  }

  async clearStubs() {
    await this.#send("DELETE", "stubs");
  }

  /** @param {api.Fixtures} fixtures */
  async addFixtures(fixtures) {
    const path = pathOf(fixtures);
    const document = path === undefined ? stringify(fixtures) : await readFile(path);
    await this.#send("POST", "fixtures", document);
  }

  /** @param {api.RequestFilter} filter */
  async requests(filter = {}) {
    const query = new URLSearchParams();
    for (const [name, value] of Object.entries(filter)) {
      if (value !== undefined) query.set(name, String(value));
    }
    return (await this.#call("GET", `requests?${query}`)).requests;
  }

  async clearRequests() {
    await this.#send("DELETE", "requests");
  }

  /** @returns {Promise<api.WarningSummary[]>} */
  async warnings() {
    return (await this.#call("GET", "warnings")).warnings;
  }

  async assertNoWarnings() {
    const listed = (await this.warnings())
      .filter((each) => !each.allowed)
      .map((each) => `\n  ${each.code} (last ${each.last_request}): ${each.message}`)
      .join("");
    if (listed) {
      throw new AssertionError({ message: `expected no warnings from the sandbox:${listed}` });
    }
  }

  exportState() {
    return this.#send("GET", "state");
  }

  /** @param {string} state */
  async importState(state) {
    await this.#send("PUT", "state", state);
  }

  /**
   * @param {string} method
   * @param {string} route
   * @param {unknown} [body]
   * @returns {Promise<any>}
   */
  async #call(method, route, body) {
    const sent = body === undefined ? undefined : stringify(body);
    return parse((await this.#send(method, route, sent)) || "null");
  }

  /**
   * @param {string} method
   * @param {string} route
   * @param {string | Buffer} [body]
   * @returns {Promise<string>}
   */
  async #send(method, route, body) {
    // Its port may belong to another test's sandbox by now.
    if (this.#server.isStopped) {
      throw new SandboxError(`the sandbox at ${this.url} has been stopped`);
    }
    /** @type {Promise<[number | undefined, string]>} */
    const exchange = new Promise((resolve, reject) => {
      const sending = request(`${this.url}/__sandbox/${route}`, { method, agent }, (response) => {
        readText(response).then((text) => resolve([response.statusCode, text]), reject);
      });
      sending.on("error", reject).end(body);
    });
    const [status = 0, text] = await exchange.catch((cause) => {
      throw new SandboxError(`cannot reach the sandbox at ${this.url}: ${cause.message}`, {
        cause,
      });
    });
    if (status >= 400) throw new SandboxError(parse(text).sandbox_error);
    return text;
  }
}

/**
 * @param {{now: string, frozen: boolean}} clock
 * @returns {api.Clock}
 */
function reading({ now, frozen }) {
  return { now: new Date(now), frozen };
}

/** @param {Date | string} time */
function timeText(time) {
  return typeof time === "string" ? time : time.toISOString();
}

/**
 * The file that holds these fixtures, unless they are the document itself.
 * @param {api.Fixtures} fixtures
 * @returns {string | undefined}
 */
function pathOf(fixtures) {
  if (fixtures instanceof URL) return fileURLToPath(fixtures);
  return typeof fixtures === "string" ? fixtures : undefined;
}

module.exports = { Sandbox, pathOf, timeText };
