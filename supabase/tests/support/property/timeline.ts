const DAY = 86_400_000;

/** Stands for the real clock: no window opens or closes within a day of it. */
export const NOW = Date.now();

/** Windows share these few edges, so that they often touch and overlap. */
export const EDGES = [-1, 1, 2, 3].map((days) => NOW + days * DAY);

/** Each edge, the last moment before it, and now. */
export const INSTANTS = [NOW, ...EDGES.flatMap((edge) => [edge - 1, edge])];

/** One instant from each stretch that is not over yet. */
export const FROM_NOW_ON = [NOW, ...EDGES.filter((edge) => edge > NOW)];
