/// <reference lib="esnext.disposable" />

/**
 * Starts all four vendors in a process of their own, on a free loopback port. The sandbox is ready
 * when the promise resolves, and ends on `stop()` or when this process ends.
 *
 * @throws {SandboxError} With the server's own message, if it does not start.
 */
export function startSandbox(options?: SandboxOptions): Promise<Sandbox>;

/** The sandbox did not start, refused a change, or is no longer running. */
export class SandboxError extends Error {}

/**
 * A JSON number with exactly these digits, for an amount that a `number` would change:
 * `new ExactNumber("1200.10")`.
 */
export class ExactNumber {
  constructor(text: string);
  readonly text: string;
  toString(): string;
}

/** The path or file URL of a fixtures file, or the document itself. */
export type Fixtures = string | object;

/** The flags of the `feekit-mock` command. */
export interface SandboxOptions {
  /** Records to add to the starting data. */
  fixtures?: Fixtures | readonly Fixtures[];
  /** No sample data. Credentials and parent records stay. */
  empty?: boolean;
  /** Start with the clock frozen at this time. */
  now?: Date | string;
  /** Accept any credentials, or none. */
  noAuth?: boolean;
  /** Enforce the vendors' documented rate limits. */
  rateLimits?: boolean;
  /** Turn on awkward but real vendor behaviour, by name or with `"all"`. */
  quirks?: string | readonly string[];
  /** Refuse, with a 400, every request that raises a warning. */
  strict?: boolean;
  /** The warning codes that strict mode and `assertNoWarnings` let pass. */
  allow?: string | readonly string[];
  /** Keep state in this directory in place of memory. */
  dataDir?: string;
  /** Listen on this port in place of a free one. */
  port?: number;
  /** Also serve HTTPS, on a free port. */
  tls?: boolean;
}

/** A running sandbox. A change that it refuses rejects with a {@link SandboxError}. */
export interface Sandbox extends AsyncDisposable {
  /** What a client uses in place of the vendor's scheme and host. */
  readonly url: string;
  /** The same over HTTPS, with the option `tls`. */
  readonly tlsUrl: string | undefined;
  /** The path of the certificate that an HTTPS client must trust. */
  readonly tlsCaFile: string | undefined;

  /** Ends the server and waits for it. A second call does nothing. */
  stop(): Promise<void>;
  /** Goes back to the starting data, clock and settings, and clears the rest. */
  reset(): Promise<void>;
  /** Reads the fixtures files again, and resets. */
  reload(): Promise<void>;

  clock(): Promise<Clock>;
  /** Stops the clock at this time. */
  freezeClockAt(now: Date | string): Promise<Clock>;
  /** Lets the clock run on from this time. */
  runClockFrom(now: Date | string): Promise<Clock>;
  /** Moves the clock forward by whole seconds. */
  advanceClock(seconds: number): Promise<Clock>;

  settings(): Promise<Settings>;
  updateSettings(changes: Partial<Settings>): Promise<Settings>;

  /** Makes the next matching request fail. */
  addFault(fault: Fault): Promise<void>;
  /** The faults that have yet to fire. */
  faults(): Promise<Fault[]>;
  clearFaults(): Promise<void>;

  /** Gives matching requests a fixed response. */
  addStub(stub: Stub): Promise<void>;
  /** The stubs, oldest first. A number that a `number` would change is an {@link ExactNumber}. */
  stubs(): Promise<Stub[]>;
  clearStubs(): Promise<void>;

  /** Adds the records of a file or a document, all or none, until the next reset. */
  addFixtures(fixtures: Fixtures): Promise<void>;

  /** Those of the last 1,000 vendor requests that match, oldest first. */
  requests(filter?: RequestFilter): Promise<RecordedRequest[]>;
  clearRequests(): Promise<void>;

  /** The warnings since the last reset, with an entry for each code. */
  warnings(): Promise<WarningSummary[]>;
  /** Rejects with an `AssertionError` if there is a warning whose code is not allowed. */
  assertNoWarnings(): Promise<void>;

  /** The whole state, as JSON text for `importState`. */
  exportState(): Promise<string>;
  importState(state: string): Promise<void>;
}

export interface Clock {
  now: Date;
  frozen: boolean;
}

export interface Settings {
  auth: boolean;
  rate_limits: boolean;
  quirks: string[];
  unknown_parents: "refuse" | "create";
  strict: boolean;
  allow: string[];
}

/** What a fault and a stub have in common. */
export interface Rule {
  /** The path as sent, without the query. `*` matches any text. */
  path: string;
  /** Default: all. */
  method?: string;
  status?: number;
  /** Any JSON. An {@link ExactNumber} or a `bigint` is sent as a number. */
  body?: unknown;
  /** In place of `body`: any other text. */
  text?: string;
  headers?: Record<string, string>;
}

export interface Fault extends Rule {
  /** In place of `status`: a TCP reset, or a close half-way through the body. */
  connection?: "reset" | "truncate";
  delay_ms?: number;
  /** With `"after"`, the write takes effect and the caller still sees the failure. */
  when?: "before" | "after";
  /** With `status`: seconds. */
  retry_after?: number;
  /** Matching requests to let pass first. */
  skip?: number;
  /** Default 1; `null` is always. */
  times?: number | null;
}

export interface Stub extends Rule {
  /** The parameters that the request must have. */
  query?: Record<string, string>;
  /** Default: always. */
  times?: number | null;
}

export interface RequestFilter {
  vendor?: string;
  method?: string;
  /** `*` matches any text. */
  path?: string;
  status?: number;
  /** Only the entries after the entry with this id. */
  after?: number;
}

export interface RecordedRequest {
  id: number;
  time: string;
  vendor: string | null;
  operation: string | null;
  method: string;
  path: string;
  query: string | null;
  /** `null` for a connection that was reset. */
  status: number | null;
  /** Why the request was refused or failed. */
  reason: string | null;
  warnings: Warning[];
  stubbed: boolean;
  request: RecordedMessage;
  response: RecordedMessage;
}

export interface RecordedMessage {
  headers: Record<string, string>;
  /** The first 8 KiB. */
  body: string;
  body_cut: boolean;
}

export interface Warning {
  code: string;
  message: string;
}

export interface WarningSummary extends Warning {
  count: number;
  last_request: string;
  allowed: boolean;
}
