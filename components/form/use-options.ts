'use client';

import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useWorkspace } from '@/components/access/access-store';
import { fetchJson } from '@/components/access/fetch-json';
import type { Page } from '@/lib/server/list';

export interface Option {
  id: string;
  label: string;
  /** A member's address, or a project's slug. */
  detail: string;
}

export type OptionKind = 'projects' | 'members';

/** Searches on the server, because an organization can have far more of either than a list should hold. */
export function useOptions(kind: OptionKind, search: string): UseQueryResult<Page<Option>> {
  const org = useWorkspace().organization.slug;
  return useQuery({
    queryKey: ['options', kind, search],
    queryFn: ({ signal }) => fetchJson<Page<Option>>(`/api/options/${kind}`, { org, q: search }, signal),
    placeholderData: keepPreviousData,
    retry: false,
  });
}
