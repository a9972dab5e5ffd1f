// Times are shown in UTC, as the vendors and the control routes give them.

/** @param {string} time In RFC 3339, as is each below. */
export const dayOf = (time) => time.slice(0, 10);

/** @param {string} time */
export const timeOfDay = (time) => time.slice(11, 19);

/** @param {string} time */
export const fullTime = (time) => `${dayOf(time)} ${timeOfDay(time)} UTC`;
