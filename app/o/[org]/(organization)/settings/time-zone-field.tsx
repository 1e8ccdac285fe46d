'use client';

import { useMemo, useSyncExternalStore, type ReactNode } from 'react';
import { SelectField } from '@/components/form/fields';
import { isTimeZone } from '@/lib/time/zones';

const never = (): (() => void) => () => undefined;

/** Of the server's zones, those that this browser knows too. The current one is always offered. */
export function TimeZoneField({ zones, current }: { zones: string[]; current: string }): ReactNode {
  const isLive = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  const offered = useMemo(
    () => [...new Set(['UTC', ...(isLive ? zones.filter(isTimeZone) : zones), current])],
    [isLive, zones, current],
  );
  return (
    <SelectField
      name="time_zone"
      label="Time zone"
      hint="For dates in imports, exports and mail. Pages show times in each viewer’s own zone."
      defaultValue={current}
    >
      {offered.map((zone) => (
        <option key={zone} value={zone}>
          {zone.replaceAll('_', ' ')}
        </option>
      ))}
    </SelectField>
  );
}
