'use client';

import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useWorkspace } from '@/components/access/access-store';
import { fetchJson } from '@/components/access/fetch-json';
import { scopeOf } from '@/lib/access/workspace';
import type { Page } from '@/lib/server/list';

export interface Option {
  id: string;
  label: string;
  /** Tells two of the same name apart, such as a member's address or a project's slug. */
  detail: string;
}

/** Searches /api/options/<kind>, because an organization can have far more of anything than a list should hold. */
export function useOptions(kind: string, search: string): UseQueryResult<Page<Option>> {
  const scope = scopeOf(useWorkspace());
  return useQuery({
    queryKey: ['options', kind, search],
    queryFn: ({ signal }) => fetchJson<Page<Option>>(`/api/options/${kind}`, { ...scope, q: search }, signal),
    placeholderData: keepPreviousData,
    retry: false,
  });
}
