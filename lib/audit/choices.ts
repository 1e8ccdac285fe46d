// What the log's filters offer: also those who are suspended or gone, since history is mostly asked about them.
import 'server-only';
import { z } from 'zod';
import { findPerson, listMembers } from '@/lib/members/queries';
import { findProject, listProjects } from '@/lib/projects/queries';
import type { ListQuery, Page } from '@/lib/server/list';
import { parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import { matchesSearch, personName } from '@/lib/ui/text';
import { NO_USER } from './filters';
import { listEntries } from './queries';

interface Choice {
  id: string;
  label: string;
  detail: string;
}

export type NamedFilter = 'actor' | 'member' | 'project';

const departed = z.object({ rows: z.array(z.object({ id: z.string(), name: z.string() })), total: z.number() });

function joined(...pages: Page<Choice>[]): Page<Choice> {
  return { rows: pages.flatMap(({ rows }) => rows), total: pages.reduce((sum, { total }) => sum + total, 0) };
}

async function listDeparted(context: Context, kind: 'member' | 'project', search: string): Promise<Page<Choice>> {
  const args = { p_organization_id: context.organizationId, p_kind: kind, p_search: search };
  const { rows, total } = parsed(departed, await context.supabase.rpc('list_departed', args));
  const detail = kind === 'member' ? 'Former member' : 'Deleted';
  return { rows: rows.map(({ id, name }) => ({ id, label: name, detail })), total };
}

export async function memberChoices(context: Context, query: ListQuery<'name'>): Promise<Page<Choice>> {
  const [{ rows, total }, former] = await Promise.all([
    listMembers({ ...context, projectId: undefined }, query),
    listDeparted(context, 'member', query.search),
  ]);
  const current = rows.map((member) => ({ id: member.user_id, label: personName(member), detail: member.email ?? '' }));
  return joined({ rows: current, total }, former);
}

export async function actorChoices(context: Context, query: ListQuery<'name'>): Promise<Page<Choice>> {
  const rows = matchesSearch(query.search, NO_USER.label) ? [{ ...NO_USER, detail: 'Changes with no user' }] : [];
  return joined({ rows, total: rows.length }, await memberChoices(context, query));
}

export async function projectChoices(context: Context, query: ListQuery<'name'>): Promise<Page<Choice>> {
  const [{ rows, total }, deleted] = await Promise.all([
    listProjects(context, query),
    listDeparted(context, 'project', query.search),
  ]);
  return joined({ rows: rows.map(({ id, name, slug }) => ({ id, label: name, detail: slug })), total }, deleted);
}

async function currentName(context: Context, filter: NamedFilter, id: string): Promise<string | undefined> {
  if (filter === 'project') return (await findProject(context, id))?.name;
  const person = await findPerson(context, id);
  return person && personName(person);
}

/** What a filter's choice is called now or, once it is gone, was last called in the log. */
export async function nameOfChoice(context: Context, filter: NamedFilter, id: string): Promise<string | undefined> {
  if (id === NO_USER.id) return NO_USER.label;
  const name = await currentName(context, filter, id);
  if (name) return name;
  const [last] = await listEntries(context, { [filter]: id }, { limit: 1 });
  return last?.labels[filter === 'member' && last.member_id !== id ? 'other_member' : filter];
}
