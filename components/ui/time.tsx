'use client';

import { useSyncExternalStore, type ReactNode } from 'react';
import { formatInstant, type Edge } from '@/lib/time/format';

const never = (): (() => void) => () => undefined;

/** The viewer's zone. The server cannot know it, and says UTC until the page is live. */
export function useTimeZone(): string {
  return useSyncExternalStore(
    never,
    () => Intl.DateTimeFormat().resolvedOptions().timeZone,
    () => 'UTC',
  );
}

interface TimeProps {
  value: string;
  edge?: Edge;
  /** For a page whose dates are all in one zone, which it names. Otherwise the viewer's. */
  timeZone?: string;
}

export function Time({ value, edge = 'day', timeZone }: TimeProps): ReactNode {
  const viewers = useTimeZone();
  const zone = timeZone ?? viewers;
  // The server's and the browser's month names can differ by a letter.
  return (
    <time dateTime={value} title={`In the time zone ${zone}`} className="whitespace-nowrap" suppressHydrationWarning>
      {formatInstant(value, edge, zone)}
    </time>
  );
}
