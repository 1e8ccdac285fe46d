import type { ReactNode } from 'react';
import { Time } from '@/components/ui/time';
import { listEntries } from '@/lib/audit/queries';
import { sentenceOf } from '@/lib/audit/sentence';
import type { Context } from '@/lib/server/workspace';
import { PhraseText } from './phrase-text';

/** The last five entries of the scope. Nothing, for someone who may not read them. */
export async function RecentChanges({ context }: { context: Context }): Promise<ReactNode> {
  if (!context.can('audit.view')) return null;
  const entries = await listEntries(context, {}, { limit: 5 });
  if (entries.length === 0) return <p className="text-muted-foreground">Nothing has changed yet.</p>;
  return (
    <ul className="grid grid-cols-1 gap-3">
      {entries.map((entry) => (
        <li key={entry.id} className="wrap-anywhere">
          <PhraseText phrase={sentenceOf(entry)} />
          <div className="text-xs text-muted-foreground">
            <Time value={entry.occurred_at} edge="moment" />
          </div>
        </li>
      ))}
    </ul>
  );
}
