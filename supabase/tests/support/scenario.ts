import { expect } from 'vitest';
import { useDatabase } from './database';

/** The code that goes with each stable reason. Any other is a refusal of this caller, 42501. */
const CODES = {
  cycle: '22023',
  end_required: '22023',
  fixed_column: '22023',
  limit_reached: '22023',
  not_delegable: '22023',
  nothing_to_review: '22023',
  other_currency: '22023',
  reason_required: '22023',
  reason_too_long: '22023',
  reserved_key: '22023',
  role_is_base: '22023',
  same_role: '22023',
  scope_mismatch: '22023',
  too_deep: '22023',
  too_long: '22023',
  unknown_item: '22023',
  unknown_project: '22023',
  unknown_time_zone: '22023',
  wrong_member: '22023',
  id_taken: '23505',
  name_taken: '23505',
  already_decided: 'PT409',
  already_on: 'PT409',
  key_reused: 'PT409',
  lapsed: 'PT409',
  review_closed: 'PT409',
  stale_edit: 'PT409',
  wrong_status: 'PT409',
};

/** Errors that Postgres raises itself, and so with no reason of the engine's. */
export const FORBIDDEN = { code: '42501' };
export const FOREIGN_KEY = { code: '23503' };
export const DUPLICATE = { code: '23505' };
export const CHECK = { code: '23514' };

/** Runs `work` in a transaction that is never committed. */
export async function rolledBack(sql, work) {
  const undo = new Error('Roll back');
  let result;
  await sql
    .begin(async (tx) => {
      result = await work(tx);
      throw undo;
    })
    .catch((error) => {
      if (error !== undo) throw error;
    });
  return result;
}

/**
 * A digest of each public table and each record type's, over the rows whose text matches a regular expression.
 * `withPrivate` adds the other private tables, such as those of reviews, but for the one that is written to take a lock.
 * `onlyWritten` leaves out the tables that this transaction cannot have changed, since it holds no write lock on them.
 */
export async function fingerprint(sql, pattern = '', { onlyWritten = false, withPrivate = false } = {}) {
  const written = sql`format('%I.%I', schemaname, tablename)::regclass in (
    select unnest(array[relation::regclass, pg_partition_root(relation)]) from pg_locks
    where pid = pg_backend_pid() and mode not in ('AccessShareLock', 'RowShareLock'))`;
  const rows = await sql`
    select tablename, query_to_xml(format(
      'select count(*), sum(hashtextextended(t::text, 0)) from %I.%I t where %L or t::text ~ %L',
      schemaname, tablename, ${pattern === ''}::boolean, ${pattern}::text
    ), false, true, '')::text as digest
    from pg_tables
    where (schemaname = 'public' or schemaname || '.' || tablename in (select table_name from private.record_types)
        or ${withPrivate} and schemaname = 'private' and tablename <> 'organization_state')
      and ${onlyWritten ? written : sql`true`}`;
  return Object.fromEntries(rows.map(({ tablename, digest }) => [tablename, digest]));
}

/** Single statements, each sent through `run`. A row is named by its id, or by the values of some columns. */
function statements(run) {
  const matching = (tx, row) =>
    Object.entries(typeof row === 'string' ? { id: row } : row).reduce(
      (rest, [column, value]) => tx`${rest} and ${tx(column)} = ${value}`,
      tx`true`,
    );
  return {
    select: (table, row = {}) =>
      run(async (tx) => [...(await tx`select * from ${tx(table)} where ${matching(tx, row)}`)]),
    insert: (table, row) => run(async (tx) => (await tx`insert into ${tx(table)} ${tx(row)} returning *`)[0]),
    /** Like `delete`, resolves to the number of rows. */
    update: (table, row, changes) =>
      run(async (tx) => (await tx`update ${tx(table)} set ${tx(changes)} where ${matching(tx, row)}`).count),
    delete: (table, row) => run(async (tx) => (await tx`delete from ${tx(table)} where ${matching(tx, row)}`).count),
    /** Arguments go by position, or by name in an object after those. */
    call(name, ...values) {
      const named = values.at(-1)?.constructor === Object ? values.pop() : {};
      const labels = [...values.map(() => ''), ...Object.keys(named).map((key) => `${key} => `)];
      const text = `select ${name}(${labels.map((label, index) => `${label}$${index + 1}`)}) as answer`;
      return run(async (tx) => (await tx.unsafe(text, [...values, ...Object.values(named)]))[0].answer);
    },
  };
}

/** A database of the file's own. `by(who)` acts as someone, and `admin` as the database owner. */
export function setUpScenario(template = 'migrated') {
  const database = useDatabase(template);
  const { sql, transaction } = database;
  const by = (who) => statements((work) => transaction(who, work));

  async function changesNothing(work) {
    const before = await fingerprint(sql);
    await work();
    expect(await fingerprint(sql)).toEqual(before);
  }

  return {
    ...database,
    by,
    admin: statements((work) => work(sql)),
    changesNothing,

    /** The attempt fails, for a stable reason or with one of the errors above, and changes nothing. */
    refused: (why, attempt) =>
      changesNothing(() =>
        expect(attempt()).rejects.toMatchObject(
          typeof why === 'string' ? { code: CODES[why] ?? '42501', detail: why } : why,
        ),
      ),

    /** The update or delete reaches no row, and changes nothing. */
    missed: (attempt) => changesNothing(async () => expect(await attempt()).toBe(0)),

    /** Where someone holds a permission: some of 'organization', 'alpha' and 'beta'. */
    async heldIn(org, who, key) {
      const [held] = await database.as(who)`
        select has_permission(${org.id}, ${key}) as organization,
          has_project_permission(${org.alpha}, ${key}) as alpha, has_project_permission(${org.beta}, ${key}) as beta`;
      return Object.keys(held).filter((scope) => held[scope]);
    },

    /**
     * `arrange` gets an instant just ahead and returns an observer, which runs before and after it with no write
     * between. A machine too slow to look in time starts over with more room.
     */
    async acrossInstant(arrange) {
      for (let room = 400; ; room *= 2) {
        const instant = new Date(Date.now() + room);
        const observe = await arrange(instant);
        const before = await observe();
        if (Date.now() >= instant.getTime()) continue;
        await sql`select pg_sleep_until(${instant})`;
        return { instant, before, after: await observe() };
      }
    },
  };
}

export const EVERYWHERE = ['organization', 'alpha', 'beta'];
