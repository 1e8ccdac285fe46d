import type { ReactNode } from 'react';

/** With no `value`, the work has begun and its size is not yet known. */
export function Progress({ label, value, max }: { label: string; value?: number; max?: number }): ReactNode {
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={value}
      aria-valuemax={max}
      className="h-1.5 overflow-hidden rounded-full bg-input"
    >
      <div
        className="h-full bg-primary transition-[width]"
        style={{ width: `${value && max ? (100 * value) / max : 0}%` }}
      />
    </div>
  );
}
