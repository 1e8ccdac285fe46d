import postgres, { type ISql, type Sql } from 'postgres';
import { vi } from 'vitest';
import { become } from './database';

/** One statement, by a signed-in user or, with no `by`, the database owner. */
export type Act = { by?: string; run: (sql: ISql) => PromiseLike<{ count: number }> };

/** 'done', 'no rows', or why the statement failed: the engine's stable reason, or else Postgres's error code. */
export async function outcomeOf(statement: PromiseLike<{ count: number }>): Promise<string> {
  try {
    return (await statement).count === 0 ? 'no rows' : 'done';
  } catch (error) {
    if (!(error instanceof postgres.PostgresError)) throw error;
    return error.detail && /^\w+$/.test(error.detail) ? error.detail : error.code;
  }
}

async function inTransaction<Result>(
  pool: Sql,
  by: string | undefined,
  mode: string,
  work: (sql: ISql, pid: number) => Promise<Result>,
): Promise<Result> {
  const sql = await pool.reserve();
  try {
    await sql.unsafe(`begin isolation level ${mode}`);
    if (by) await become(sql, by);
    const [backend] = await sql`select pg_backend_pid() as pid`;
    return await work(sql, backend?.pid);
  } finally {
    // After an error, Postgres takes this as a rollback.
    await sql`commit`;
    sql.release();
  }
}

/**
 * Runs `first` and keeps its transaction open until `second` is seen waiting for it; fails if it never waits.
 * `third` then runs in the first transaction, before that commits.
 */
export async function interleave(pool: Sql, first: Act, second: Act, third?: Act['run']): Promise<string[]> {
  let following: Promise<string> | undefined;
  const leading = await inTransaction(pool, first.by, 'read committed', async (sql, pid) => {
    const outcome = await outcomeOf(first.run(sql));
    following = inTransaction(pool, second.by, 'read committed', (other) => outcomeOf(second.run(other)));
    await vi.waitFor(
      async () => {
        const waiting = await pool`select from pg_stat_activity where ${pid} = any (pg_blocking_pids(pid))`;
        if (waiting.count === 0)
          throw new Error(`Nothing waited for the first statement, whose outcome was: ${outcome}`);
      },
      { timeout: 10_000, interval: 5 },
    );
    return third && outcome === 'done' ? outcomeOf(third(sql)) : outcome;
  });
  return [leading, (await following) ?? 'not started'];
}

/** Runs `late` in a repeatable-read transaction whose snapshot was taken before `meanwhile` was committed. */
export function withOutdatedSnapshot(pool: Sql, late: Act, meanwhile: Act): Promise<string[]> {
  return inTransaction(pool, late.by, 'repeatable read', async (sql) => [
    await alone(pool, meanwhile),
    await outcomeOf(late.run(sql)),
  ]);
}

export function alone(pool: Sql, { by, run }: Act): Promise<string> {
  return inTransaction(pool, by, 'read committed', (sql) => outcomeOf(run(sql)));
}
