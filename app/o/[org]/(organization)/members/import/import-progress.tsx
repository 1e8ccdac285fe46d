'use client';

import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Progress as Bar } from '@/components/ui/progress';
import type { Progress } from '@/lib/import/queries';
import { fetchJson } from '@/lib/ui/fetch-json';

export function ProgressBar({ label, progress }: { label: string; progress?: Progress | null }): ReactNode {
  const counts = progress ? ` ${progress.done.toLocaleString('en')} of ${progress.total.toLocaleString('en')}` : '…';
  return (
    <div className="grid min-w-48 flex-1 grid-cols-1 gap-1">
      <p className="text-muted-foreground tabular-nums">{label + counts}</p>
      <Bar label={label} value={progress?.done} max={progress?.total} />
    </div>
  );
}

/** Asks the database how far the running transaction has come. */
export function ImportProgress({ importId, isDryRun }: { importId: string; isDryRun: boolean }): ReactNode {
  const { data } = useQuery<Progress | null>({
    queryKey: ['import', importId],
    queryFn: async ({ signal, client, queryKey }) => {
      const progress = await fetchJson<Progress | null>('/api/import/progress', { id: importId }, signal);
      // There is none again between the commit and the reply.
      return progress ?? client.getQueryData<Progress>(queryKey) ?? null;
    },
    refetchInterval: 700,
  });
  return <ProgressBar label={isDryRun ? 'Checking' : 'Importing'} progress={data} />;
}
