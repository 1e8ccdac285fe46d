'use client';

import { useEffect, useState } from 'react';
import type * as exported from './overlays';

export type Overlays = typeof exported;

/** Fetched right after the first load, so that no keystroke after ⌘K is lost, and again when wanted if that failed. */
export function useOverlays(wanted: unknown): Overlays | undefined {
  const [overlays, setOverlays] = useState<Overlays>();
  useEffect(() => void import('./overlays').then(setOverlays, () => undefined), [wanted]);
  return overlays;
}
