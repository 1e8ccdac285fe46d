// Reads for any of the example's tables and views, within the page's scope. Policies decide which rows come back.
import 'server-only';
import type { SupabaseClient } from '@supabase/supabase-js';
import type { Restrictable } from '@/lib/access/sensitivity';
import { id } from '@/lib/server/fields';
import { containing, pageOfTable, type ListQuery, type Page } from '@/lib/server/list';
import { dataOf } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { Database, Tables } from '@/lib/supabase/database.generated';
import { personName } from '@/lib/ui/text';

type Schema = Database['public'];
export type Source = keyof Schema['Tables'] | keyof Schema['Views'];

/** The generated types take every column of a view for nullable, also where its table says otherwise. */
type Over<Table extends keyof Schema['Tables'], View extends keyof Schema['Views']> = Tables<Table> &
  Omit<Tables<View>, keyof Tables<Table>>;

export interface Rows {
  approval_inbox: Restrictable &
    Record<'transaction_id' | 'tier' | 'name' | 'currency' | 'created_at', string> & {
      amount: number;
      maker: string | null;
    };
  approval_tiers: Tables<'approval_tiers'>;
  approvals: Tables<'approvals'>;
  budget_line_list: Over<'budget_lines', 'budget_line_list'>;
  budget_list: Over<'budgets', 'budget_list'>;
  contacts: Tables<'contacts'>;
  customer_invoices: Tables<'customer_invoices'>;
  schedule_days: Tables<'schedule_days'>;
  transaction_list: Over<'transactions', 'transaction_list'>;
  v_attachments: Omit<Over<'attachments', 'v_attachments'>, 'content'>;
  v_engagements: Tables<'v_engagements'>;
  v_entities: Tables<'v_entities'>;
  v_payments: Over<'payments', 'v_payments'>;
  v_scripts: Over<'scripts', 'v_scripts'>;
}

export interface Selection {
  /** Columns that must have these values. */
  where?: Record<string, string>;
  /** The columns that a search looks in. */
  search?: readonly string[];
  /** For a table with a column that is too large to list. */
  select?: string;
}

/** The table's name is not known here, so neither are its columns: `Rows` and the forms' schemas type them. */
export function from({ supabase }: Context, source: Source): ReturnType<SupabaseClient['from']> {
  return (supabase as unknown as SupabaseClient).from(source);
}

export function scopeColumns({ organizationId, projectId }: Context): Record<string, string> {
  return projectId ? { organization_id: organizationId, project_id: projectId } : { organization_id: organizationId };
}

export function listRecords<View extends keyof Rows>(
  context: Context,
  view: View,
  query: ListQuery,
  { where, search = ['name'], select = '*' }: Selection = {},
): Promise<Page<Rows[View]>> {
  const rows = from(context, view)
    .select<string, Rows[View]>(select, { count: 'exact' })
    .match({ ...where, ...scopeColumns(context) });
  if (id.safeParse(query.params.id).success) rows.filter('id', 'eq', query.params.id);
  if (query.search) rows.or(containing(query.search, search));
  return pageOfTable(rows, query);
}

/** Null for a hidden record, as for a missing one. */
export async function getRecord<View extends keyof Rows>(
  context: Context,
  view: View,
  recordId: string,
): Promise<Rows[View] | null> {
  if (!id.safeParse(recordId).success) return null;
  const reply = await from(context, view)
    .select<string, Rows[View]>('*')
    .match({ id: recordId, ...scopeColumns(context) });
  return dataOf(reply)[0] ?? null;
}

const IDS_A_REQUEST = 100;

/** Gives a name for each of these members, as far as the caller may see them. */
export async function namesOf({ supabase }: Context, userIds: (string | null)[]): Promise<(userId: string) => string> {
  const ids = [...new Set(userIds)].filter((userId) => userId !== null);
  const names = new Map<string, string>();
  for (let start = 0; start < ids.length; start += IDS_A_REQUEST) {
    const reply = await supabase
      .from('profiles')
      .select('id, name:full_name, email')
      .in('id', ids.slice(start, start + IDS_A_REQUEST));
    for (const profile of dataOf(reply)) names.set(profile.id, personName(profile));
  }
  return (userId) => names.get(userId) ?? 'Another member';
}
