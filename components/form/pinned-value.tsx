'use client';

import { useState, type ReactNode } from 'react';

/** A hidden field that keeps the value it was opened with, however often the page behind it refreshes. */
export function PinnedValue({ name, value }: { name: string; value: string }): ReactNode {
  const [pinned] = useState(value);
  return <input type="hidden" name={name} value={pinned} />;
}
