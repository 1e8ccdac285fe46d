// An entry's before and after, as people read them: no id, no column name and no JSON.
import { capitalize, listOf } from '@/lib/ui/text';
import { hasChanged, splitAction, valueLabel, type Entry, type Row } from './entry';
import { inWords, type Part } from './phrase';

export interface Change {
  label: string;
  /** Absent where there was, or is, no value. */
  before?: Part;
  after?: Part;
}

type Show = (value: unknown, entry: Entry) => Part | undefined;

const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/gi;
const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d.*(Z|[+-]\d\d:\d\d)$/;
const BOOKKEEPING =
  /^(id|organization_id|record_id|record_type|item_key|invited_by|conflict_id|eligibility_id|created_(at|by)|updated_(at|by))$/;

function plainText(value: unknown, entry: Entry): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (Array.isArray(value)) return listOf(value.map((each) => plainText(each, entry)).filter(Boolean));
  if (value && typeof value === 'object') {
    const pairs = Object.entries(value).map(
      ([key, each]) => `${inWords(plainText(key, entry))}: ${plainText(each, entry)}`,
    );
    return pairs.join(', ');
  }
  return String(value ?? '').replace(UUID, (id) => valueLabel(entry, id) ?? '(unnamed)');
}

function plain(value: unknown, entry: Entry): Part | undefined {
  if (typeof value === 'string' && INSTANT.test(value)) return { time: value, edge: 'start' };
  return plainText(value, entry) || undefined;
}

const choice: Show = (value) => (typeof value === 'string' ? capitalize(inWords(value)) : undefined);

const edge =
  (edge: 'start' | 'end', open: string): Show =>
  (time) =>
    typeof time === 'string' ? { time, edge } : open;

/** The entry's own label names the latest value. Any other has to be among the labels of values. */
const reference =
  (column: string, own: 'member' | 'role' | 'group' | 'project' | 'permission', unknown: string): Show =>
  (value, entry) => {
    const isLatest = value === (entry.after ?? entry.before)?.[column];
    const former = own === 'member' ? entry.labels.other_member : valueLabel(entry, value);
    return value ? ((isLatest ? entry.labels[own] : former) ?? unknown) : undefined;
  };

const project = reference('project_id', 'project', 'Another project');

const FIELDS: Record<string, { label: string; show?: Show }> = {
  name: { label: 'Name' },
  slug: { label: 'URL name' },
  email: { label: 'Email' },
  owner_id: { label: 'Primary owner', show: reference('owner_id', 'member', 'A member') },
  user_id: { label: 'Member', show: reference('user_id', 'member', 'A former member') },
  delegator_id: { label: 'Lent by', show: (_, { labels }) => labels.other_member ?? 'A former member' },
  delegate_id: { label: 'Lent to', show: (_, { labels }) => labels.member ?? 'A former member' },
  group_id: { label: 'Group', show: reference('group_id', 'group', 'Another group') },
  role_id: { label: 'Role', show: reference('role_id', 'role', 'A deleted role') },
  base_role_id: {
    label: 'Base role',
    show: (id, entry) => (id ? (valueLabel(entry, id) ?? 'A deleted role') : undefined),
  },
  effect: { label: 'Effect', show: choice },
  permission_key: {
    label: 'Permission',
    show: (key, entry) => reference('permission_key', 'permission', String(key))(key, entry),
  },
  conflicting_key: { label: 'Conflicts with', show: (key, entry) => valueLabel(entry, key) ?? String(key) },
  project_id: { label: 'Where', show: (id, entry) => project(id, entry) ?? 'Organization-wide' },
  starts_at: { label: 'From', show: edge('start', 'At once') },
  expires_at: { label: 'Until', show: edge('end', 'No end') },
  status: { label: 'Status', show: choice },
  kind: { label: 'Kind', show: choice },
  scope: { label: 'Scope', show: choice },
  label: { label: 'Name' },
  sort_order: { label: 'Place' },
  required_permissions: {
    label: 'Needed to see it',
    show: (keys, entry) => listOf([keys ?? []].flat().map((key) => `“${valueLabel(entry, key) ?? key}”`)) || undefined,
  },
  field_required_permissions: {
    label: 'Restricted fields',
    show: (fields, entry) =>
      listOf(Object.keys(fields ?? {}).map((column) => valueLabel(entry, column) ?? inWords(column))) || undefined,
  },
};

const ORDER = Object.keys(FIELDS);

function isWorthShowing(entry: Entry, column: string): boolean {
  const isEdit = entry.before !== null && entry.after !== null;
  if (column === 'key') return isEdit && hasChanged(entry, column);
  if (BOOKKEEPING.test(column)) return false;
  if (isEdit) return hasChanged(entry, column);
  // The reason is shown beside the sentence, and the rest say nothing about a row that comes or goes whole.
  const [subject] = splitAction(entry);
  if (column === 'reason') return entry.before !== null;
  return !(subject === 'role' && column.startsWith('is_')) && column !== 'owner_id';
}

/** For an edit, the fields that differ. For something new or deleted, all that it held. */
export function changesOf(entry: Entry): Change[] {
  const place = (column: string): number => (ORDER.includes(column) ? ORDER.indexOf(column) : ORDER.length);
  return Object.keys({ ...entry.before, ...entry.after })
    .filter((column) => isWorthShowing(entry, column))
    .sort((a, b) => place(a) - place(b))
    .map((column) => {
      const known = Object.hasOwn(FIELDS, column) ? FIELDS[column] : undefined;
      const show = (row: Row | null): Part | undefined =>
        row ? (known?.show ?? plain)(row[column], entry) : undefined;
      return {
        label: known?.label ?? capitalize(inWords(column)),
        before: show(entry.before),
        after: show(entry.after),
      };
    })
    .filter(({ before, after }) => before !== undefined || after !== undefined);
}
