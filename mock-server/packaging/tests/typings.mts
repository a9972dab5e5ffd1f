// Type-checked against the installed package, and never run.

import { ExactNumber, type RecordedRequest, startSandbox } from "feekit-mock";

await using sandbox = await startSandbox({ strict: true, now: new Date(), fixtures: ["a.json"] });
await sandbox.addStub({ path: "/a", body: { due: new ExactNumber("1.50") } });
export const requests: RecordedRequest[] = await sandbox.requests({ method: "POST" });

// @ts-expect-error A fault comes before or after the write.
await sandbox.addFault({ path: "/a", status: 503, when: "during" });
// @ts-expect-error The option is noAuth.
await startSandbox({ no_auth: true });
