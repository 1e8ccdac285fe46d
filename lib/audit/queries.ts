import 'server-only';
import { z } from 'zod';
import { parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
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
