// What the control routes answer, and what the views share. Only the type checker reads this.

interface Info {
  version: string;
  public_url: string | null;
  oauth: Record<string, string>;
  warnings: { code: string; cause: string; advice: string }[];
  vendors: Vendor[];
}

interface Vendor {
  name: string;
  title: string;
  base_path: string;
  credentials: string;
  sample_path: string;
  sample_headers: string[];
  quirks: { name: string; effect: string }[];
  collections: { name: string; title: string }[];
}

interface Clock {
  now: string;
  frozen: boolean;
}

interface Settings {
  auth: boolean;
  rate_limits: boolean;
  quirks: string[];
  unknown_parents: "refuse" | "create";
  strict: boolean;
  allow: string[];
}

interface Fault {
  method?: string;
  path: string;
  status?: number;
  connection?: string;
  delay_ms?: number;
  retry_after?: number;
  skip: number;
  times: number | null;
  when: string;
}

interface Stub {
  method?: string;
  path: string;
  query?: Record<string, string>;
  status: number;
  times: number | null;
}

interface Entry {
  id: number;
  time: string;
  vendor: string | null;
  operation: string | null;
  method: string;
  path: string;
  query: string | null;
  status: number | null;
  reason: string | null;
  warnings: { code: string; message: string }[];
  stubbed: boolean;
  request: Message;
  response: Message;
}

interface WarningSummary {
  code: string;
  message: string;
  count: number;
  last_request: string;
  allowed: boolean;
}

interface Message {
  headers: Record<string, string>;
  body: string;
  body_cut: boolean;
}

type Page = {
  total: number;
  key: string;
  previous: string | null;
  next: string | null;
  last: string | null;
} & (
  | { kind: "table"; columns: string[]; rows: Row[] }
  | { kind: "timelines"; timelines: Timeline[] }
  | { kind: "bills"; bills: Bill[] }
);

interface Row {
  cells: Cell[];
  record: string;
}

interface Cell {
  text?: string;
  note?: string;
  items?: [string, string][];
  more?: boolean;
}

interface Bill {
  title: string;
  name: string | null;
  status: string | null;
  sections: BillSection[];
  total: string;
  notes: string[];
  record: string;
}

interface BillSection {
  title: string;
  lines: { label: string; detail: string; amount: string }[];
  unlisted: number;
  sum: string;
  subtracted: boolean;
}

interface Timeline {
  title: string;
  note: string | null;
  lanes: Lane[];
}

interface Lane {
  label: string;
  spans: Span[];
  more_before: boolean;
  more_after: boolean;
}

interface Span {
  label: string;
  start: string;
  end: string | null;
  state: "retired" | "active" | "scheduled";
  record: string;
}

interface App {
  info: Info;
  /** What precedes a vendor's path in a request to this sandbox. */
  baseUrl: string;
  /** Does something for the user, reports how it went, and refreshes the page. */
  act(action: () => Promise<unknown>, done?: string): Promise<void>;
}

interface View {
  element: HTMLElement;
  /** Fetches and draws what has changed. It is called about once a second, never twice at once. */
  refresh(clock: Clock): Promise<void>;
}

type Child = Node | string | null | undefined | false;
