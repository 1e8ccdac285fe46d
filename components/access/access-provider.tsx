'use client';

import { QueryClient, QueryClientProvider, useQuery, useQueryClient } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { useContext, useEffect, useEffectEvent, useState, useTransition, type ReactNode } from 'react';
import { createStore } from 'zustand';
import { scopeOf, type Workspace } from '@/lib/access/workspace';
import { fetchJson } from '@/lib/ui/fetch-json';
import { AccessContext, accessState } from './access-store';

const SNAPSHOT_STALE_MS = 5 * 60_000;
const VERSION_CHECK_MS = 2000;
const snapshotKey = ['access', 'snapshot'];

/** React Query holds the snapshot, and the store follows it. */
function useSnapshot(rendered: Workspace): void {
  const store = useContext(AccessContext);
  const queryClient = useQueryClient();
  const { data } = useQuery<Workspace | null>({
    queryKey: snapshotKey,
    queryFn: ({ signal }) => fetchJson('/api/access/snapshot', { ...scopeOf(rendered) }, signal),
    initialData: rendered,
    staleTime: SNAPSHOT_STALE_MS,
  });
  useEffect(() => void queryClient.setQueryData(snapshotKey, rendered), [queryClient, rendered]);
  useEffect(() => {
    store.setState(accessState(data ?? { ...rendered, permissions: [], roles: [], menu: [] }));
  }, [store, data, rendered]);
}

/** React Query polls only while the tab is visible, and at once when it becomes so. */
function useVersionCheck({ organization, project, version: renderedVersion }: Workspace): void {
  const router = useRouter();
  const queryClient = useQueryClient();
  const [isRefreshing, startRefresh] = useTransition();
  const { data: version, dataUpdatedAt } = useQuery({
    queryKey: ['access', 'version'],
    queryFn: ({ signal }) =>
      fetchJson<string | null>('/api/access/version', { organization: organization.id, project: project?.id }, signal),
    refetchInterval: VERSION_CHECK_MS,
    retry: false,
  });

  const catchUp = useEffectEvent(() => {
    if (version === undefined || version === renderedVersion || isRefreshing) return;
    if (version === null) queryClient.setQueryData(snapshotKey, null);
    else void queryClient.invalidateQueries({ queryKey: snapshotKey });
    startRefresh(() => router.refresh());
  });
  useEffect(() => catchUp(), [dataUpdatedAt]);
}

function KeepFresh({ rendered }: { rendered: Workspace }): ReactNode {
  useSnapshot(rendered);
  useVersionCheck(rendered);
  return null;
}

/**
 * Feeds the gates and hooks below it, starting from what the server rendered, so that the first HTML is
 * right. Its store and cache belong to it alone: nothing is shared between requests, users or scopes.
 */
export function AccessProvider({ workspace, children }: { workspace: Workspace; children: ReactNode }): ReactNode {
  const [store] = useState(() => createStore(() => accessState(workspace)));
  const [queryClient] = useState(() => new QueryClient());
  return (
    <QueryClientProvider client={queryClient}>
      <AccessContext value={store}>
        <KeepFresh rendered={workspace} />
        {children}
      </AccessContext>
    </QueryClientProvider>
  );
}
