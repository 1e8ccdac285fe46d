'use client';

import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';

/** Says so before sending, because a request that is far too large is cut off with no message of ours. */
export function FileField({ maxBytes }: { maxBytes: number }): ReactNode {
  return (
    <TextField
      name="file"
      label="File"
      type="file"
      className="[&_input]:py-1.5"
      onChange={({ target }) =>
        target.setCustomValidity((target.files?.[0]?.size ?? 0) > maxBytes ? 'An attachment can be at most 5 MB.' : '')
      }
    />
  );
}
