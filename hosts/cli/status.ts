/** The exit statuses that every command shares. A limit has its own, so that it never looks like "no". */
export const Status = { yes: 0, no: 1, error: 2, limit: 3, interrupted: 130 } as const;

export type Status = (typeof Status)[keyof typeof Status];
