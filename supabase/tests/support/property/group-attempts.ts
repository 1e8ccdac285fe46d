/** Writes of one row to a group, with the model's verdict on the state that they would leave. */
import type { State } from '../model';
import { tableBreaches } from './administration';
import type { Attempt } from './attempts';
import { integrityFaults } from './state';
import {
  type Command,
  type Context,
  existingRows,
  freshRow,
  insertion,
  literal,
  type Row,
  type Table,
  whereOneOf,
  window,
} from './writes';

type Intent = { command: Command; table: Table; actor: string; state: State };
type Plan = { text: string; rows: Row[]; isForbidden?: boolean };

export const isGroupTable = (table: Table) => table.startsWith('group');

const withNulls = (row: Row): Row =>
  Object.fromEntries(Object.entries(row).map(([column, value]) => [column, value ?? null]));

function planInsert({ table, state }: Intent, context: Context): Plan {
  const row = withNulls(freshRow(table, context));
  const isIncomplete = ['group_id', 'user_id', 'role_id'].some((column) => row[column] === null);
  return { text: insertion(table, [row]).text, rows: [...state[table], row], isForbidden: isIncomplete };
}

function planUpdate({ table, state }: Intent, context: Context, old: Row): Plan | undefined {
  const { name, role_id, project_id, group_id } = freshRow(table, context);
  // Of an assignment only the window may change, because its guard judges nothing else.
  const isMove = table !== 'groups' && context.dice.chance(0.1);
  const move = context.dice.pick<Row>([{ role_id }, { project_id }, { group_id }]) ?? {};
  const changes = withNulls(table === 'groups' ? { name } : isMove ? move : window(context));
  if (Object.entries(changes).every(([column, value]) => old[column] === value)) return undefined;

  const settings = Object.entries(changes).map(([column, value]) => `${column} = ${literal(column, value)}`);
  return {
    text: `update ${table} set ${settings.join(', ')} where ${whereOneOf(table, [old])}`,
    rows: state[table].map((row) => (row === old ? { ...old, ...changes } : row)),
    isForbidden: isMove,
  };
}

function plan(intent: Intent, context: Context): Plan | undefined {
  const { command, table, state } = intent;
  if (command === 'insert') return planInsert(intent, context);
  const [old] = existingRows(table, context, 1);
  if (!old) return undefined;
  if (command === 'update') return planUpdate(intent, context, old);
  return {
    text: `delete from ${table} where ${whereOneOf(table, [old])}`,
    rows: state[table].filter((row) => row !== old),
  };
}

/** Nothing where the draw has no row to change, or would leave it as it is. */
export function groupAttempt(intent: Intent, context: Context): Attempt | undefined {
  const { command, table, actor, state } = intent;
  const planned = plan(intent, context);
  if (!planned) return undefined;

  const after = { ...state, [table]: planned.rows };
  return {
    actor,
    write: { kind: `${command} ${table}`, table, text: planned.text },
    objections: [
      ...(planned.isForbidden ? ['nobody may write that'] : []),
      // What hangs on a deleted row goes with it.
      ...(command === 'delete' ? [] : integrityFaults(after)),
      ...tableBreaches({ actor, table, before: state, after }),
    ],
  };
}
