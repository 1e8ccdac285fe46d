import type { Suite } from './suite';

/** In the order in which they run and are reported. */
export const suites: Suite[] = [];
