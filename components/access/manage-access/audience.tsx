import type { ReactNode } from 'react';
import type { RecordAccess } from '@/lib/sensitivity/queries';

const GROUPS = [
  ['all', 'Will see all of it'],
  ['part', 'Will see it with fields restricted'],
  ['nothing', 'Will not see it'],
] as const;

/** Among those whose permissions reach the record at all. */
export function Audience({ audience, isStale }: { audience: RecordAccess['audience']; isStale: boolean }): ReactNode {
  return (
    <div
      aria-live="polite"
      aria-busy={isStale}
      className="divide-y rounded-lg border bg-sidebar aria-busy:animate-pulse"
    >
      {GROUPS.map(([key, label]) => {
        const { total, names } = audience[key] ?? { total: 0, names: [] };
        const unnamed = total - names.length;
        return (
          (total > 0 || key !== 'part') && (
            <section key={key} aria-label={label} className="px-3 py-2">
              <h3 className="text-xs text-muted-foreground">
                {label}: {total.toLocaleString('en')}
              </h3>
              <p>
                {[
                  ...names,
                  ...(unnamed > 0 ? [`${unnamed.toLocaleString('en')} whom this list does not name`] : []),
                ].join(', ') || 'Nobody'}
              </p>
            </section>
          )
        );
      })}
    </div>
  );
}
