import { get } from "./api.js";

export const CAPACITY = 1000;

/**
 * Brings a copy of the journal up to date, and gives the same array if nothing has changed.
 *
 * It asks again for the newest entry that it has. If that is gone or different, the journal was
 * cleared or has moved on, or the sandbox is a new one that counts from 1 again.
 * @param {Entry[]} known Oldest first.
 * @returns {Promise<Entry[]>}
 */
export async function catchUp(known) {
  const newest = known.at(-1);
  if (!newest) return after(0);
  const fetched = await after(newest.id - 1);
  const [first, ...added] = fetched;
  if (first && first.id > newest.id) return fetched;
  if (JSON.stringify(first) !== JSON.stringify(newest)) return after(0);
  return added.length > 0 ? [...known, ...added].slice(-CAPACITY) : known;
}

/**
 * @param {number} id
 * @returns {Promise<Entry[]>}
 */
async function after(id) {
  return (await get(`/requests?after=${id}`)).requests;
}

/** @param {Entry} entry */
export const hasFailed = ({ status, reason }) => status === null || status >= 400 || !!reason;

/** @param {Entry} entry */
export const targetOf = ({ path, query }) => (query === null ? path : `${path}?${query}`);

/** @param {Entry} entry */
export const warningCodes = ({ warnings }) => warnings.map(({ code }) => code).join(", ");
