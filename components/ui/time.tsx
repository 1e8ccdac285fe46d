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

export function Time({ value, edge = 'day' }: { value: string; edge?: Edge }): ReactNode {
  const zone = useTimeZone();
  // The server's and the browser's month names can differ by a letter.
  return (
    <time dateTime={value} title={`In the time zone ${zone}`} className="whitespace-nowrap" suppressHydrationWarning>
      {formatInstant(value, edge, zone)}
    </time>
  );
}
