import type { Permission } from './keys';

export interface Checker {
  can: (key: Permission) => boolean;
  canAny: (keys: readonly Permission[]) => boolean;
  canAll: (keys: readonly Permission[]) => boolean;
}

/** Look-ups on a snapshot's keys. While they are unknown, every answer is false. */
export function createChecker(held: readonly string[] | null | undefined): Checker {
  const keys = new Set(held);
  const can = (key: Permission): boolean => keys.has(key);
  return {
    can,
    canAny: (wanted) => wanted.some(can),
    canAll: (wanted) => held != null && wanted.every(can),
  };
}
