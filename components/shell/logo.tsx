import type { ReactNode } from 'react';

export function Logo(): ReactNode {
  return (
    <span className="inline-flex items-center gap-2 text-base font-semibold tracking-tight">
      <svg viewBox="0 0 24 24" aria-hidden className="size-6 fill-primary">
        <path d="M3 3h4v3h3V3h4v3h3V3h4v18h-6v-6a3 3 0 0 0-6 0v6H3z" />
      </svg>
      Gatehouse
    </span>
  );
}
