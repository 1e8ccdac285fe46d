'use client';

import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useWorkspace } from '@/components/access/access-store';
import { scopeOf } from '@/lib/access/workspace';
import type { Page } from '@/lib/server/list';
import { fetchJson } from '@/lib/ui/fetch-json';

export interface Option {
  id: string;
  label: string;
  /** Tells two of the same name apart, such as a member's address or a project's slug. */
  detail: string;
}

/** Searches /api/options/<kind>, because an organization can have far more of anything than a list should hold. */
export function useOptions(kind: string, search: string, project?: string): UseQueryResult<Page<Option>> {
  const scope = { ...scopeOf(useWorkspace()), ...(project && { project }) };
  return useQuery({
    queryKey: ['options', kind, search, project],
    queryFn: ({ signal }) => fetchJson<Page<Option>>(`/api/options/${kind}`, { ...scope, q: search }, signal),
    placeholderData: keepPreviousData,
    retry: false,
  });
}

/** What a route's options are called: `members/all` lists members. */
export const nounOf = (kind: string): string => kind.split('/')[0] ?? kind;

/** What a list of options should say besides its rows, if anything. */
export function optionsStatus(
  { data, isError }: UseQueryResult<Page<Option>>,
  kind: string,
  search: string,
): string | undefined {
  if (isError) return `The ${nounOf(kind)} could not be loaded.`;
  if (!data) return 'Loading…';
  if (data.total === 0)
    return search ? `No ${nounOf(kind)} match.` : `There are no ${nounOf(kind)} for you to choose from.`;
  const others = data.total - data.rows.length;
  return others > 0 ? `Search to find the other ${others.toLocaleString('en')}.` : undefined;
}
