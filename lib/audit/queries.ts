import 'server-only';
import { z } from 'zod';
import type { Page } from '@/lib/server/list';
import { dataOf, parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import { personName } from '@/lib/ui/text';
import { entry, type Entry } from './entry';
import { cursorText, NO_USER, periodOf, readCursor, type Cursor, type Filters } from './filters';

const PAGE_SIZE = 50;
const BATCH_SIZE = 1000;

export interface EntryPage {
  entries: Entry[];
  /** Cursors, where there is such a page. */
  newer?: string;
  older?: string;
}

/** In a project, that project's entries, whatever the filters say. */
export async function listEntries(
  { supabase, organizationId, projectId }: Context,
  filters: Filters,
  { limit, cursor, oldestFirst }: { limit: number; cursor?: Cursor; oldestFirst?: boolean },
): Promise<Entry[]> {
  const { from, until } = periodOf(filters);
  const withoutActor = filters.actor === NO_USER.id;
  const reply = await supabase.rpc('list_audit_entries', {
    p_organization_id: organizationId,
    p_project_id: projectId ?? filters.project,
    p_kind: filters.kind,
    p_actor_id: withoutActor ? undefined : filters.actor,
    p_without_actor: withoutActor,
    p_member_id: filters.member,
    p_role_id: filters.role,
    p_group_id: filters.group,
    p_from: from,
    p_until: until,
    p_cursor_at: cursor?.at,
    p_cursor_id: cursor?.id,
    p_oldest_first: oldestFirst,
    p_limit: limit,
  });
  return parsed(z.array(entry), reply);
}

/** One more entry than it shows is read, to learn whether another page follows. */
export async function getEntryPage(
  context: Context,
  filters: Filters,
  paging: { before?: string; after?: string },
): Promise<EntryPage> {
  const limit = PAGE_SIZE + 1;
  const pageOf = (entries: Entry[], hasNewer: boolean, hasOlder: boolean): EntryPage => {
    const [first, last] = [entries[0], entries.at(-1)].map((edge) => edge && cursorText(edge));
    return { entries, newer: hasNewer ? first : undefined, older: hasOlder ? last : undefined };
  };

  const after = readCursor(paging.after);
  if (after) {
    const newer = await listEntries(context, filters, { limit, cursor: after, oldestFirst: true });
    // Otherwise this is the first page, which is read below so that it is a full one.
    if (newer.length === limit) return pageOf(newer.slice(0, PAGE_SIZE).reverse(), true, true);
  }
  const cursor = after ? undefined : readCursor(paging.before);
  const older = await listEntries(context, filters, { limit, cursor });
  return pageOf(older.slice(0, PAGE_SIZE), cursor !== undefined, older.length === limit);
}

/** Every matching entry, newest first, with one batch in memory at a time. */
export async function* entryBatches(context: Context, filters: Filters): AsyncGenerator<Entry[]> {
  let cursor: Cursor | undefined;
  do {
    const batch = await listEntries(context, filters, { limit: BATCH_SIZE, cursor });
    yield batch;
    const last = batch[BATCH_SIZE - 1];
    cursor = last && { at: last.occurred_at, id: last.id };
  } while (cursor);
}

const departed = z.object({ rows: z.array(z.object({ id: z.string(), name: z.string() })), total: z.number() });

export async function listDeparted(
  { supabase, organizationId }: Context,
  kind: 'member' | 'project',
  search: string,
): Promise<Page<{ id: string; name: string }>> {
  const args = { p_organization_id: organizationId, p_kind: kind, p_search: search };
  return parsed(departed, await supabase.rpc('list_departed', args));
}

async function currentName({ supabase }: Context, filter: NamedFilter, id: string): Promise<string | undefined> {
  if (filter === 'project') return dataOf(await supabase.from('projects').select('name').eq('id', id))[0]?.name;
  const [person] = dataOf(await supabase.from('profiles').select('name:full_name, email').eq('id', id));
  return person && personName(person);
}

export type NamedFilter = 'actor' | 'member' | 'project';

/** What a filter's choice is called now or, once it is gone, was last called in the log. */
export async function nameOfChoice(context: Context, filter: NamedFilter, id: string): Promise<string> {
  if (id === NO_USER.id) return NO_USER.label;
  const name = await currentName(context, filter, id);
  if (name) return name;
  const [last] = await listEntries(context, { [filter]: id }, { limit: 1 });
  return last?.labels[filter === 'member' && last.member_id !== id ? 'other_member' : filter] ?? `Unknown ${filter}`;
}
