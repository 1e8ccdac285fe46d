// Sides that call the database, directly or through the Data API.
import type { Sql, TransactionSql } from 'postgres';
import type { DataSet } from './data/data-set';
import type { Side } from './timing';

export interface Caller {
  id: string;
  /** `authenticated` unless given. */
  role?: string;
}

/** Runs `work` as the Data API would for that caller, and undoes it. */
export async function rolledBack<Value>(
  sql: Sql,
  { id, role = 'authenticated' }: Caller,
  work: (tx: TransactionSql) => Promise<Value>,
): Promise<Value> {
  const undo = new Error('undo');
  let value: Value | undefined;
  await sql
    .begin(async (tx) => {
      await tx`select set_config('request.jwt.claims', ${JSON.stringify({ sub: id, role })}, true), set_config('role', ${role}, true)`;
      value = await work(tx);
      throw undo;
    })
    .catch((error: unknown) => {
      if (error !== undo) throw error;
    });
  return value as Value;
}

/** The statement is parsed and planned each time. */
export function reading(sql: Sql, caller: Caller, statement: string): Side {
  return (timed) => rolledBack(sql, caller, async (tx) => [...(await timed(() => tx.unsafe(statement)))]);
}

/** The time includes the triggers that wait for the commit, such as the audit log's chain. */
export function writing(sql: Sql, caller: Caller, write: (tx: TransactionSql) => PromiseLike<unknown>): Side {
  return (timed) =>
    rolledBack(sql, caller, (tx) =>
      timed(async () => {
        const answer = await write(tx);
        await tx`set constraints all immediate`;
        return answer;
      }),
    );
}

/** A GET, or with `body` a POST, of a path under /rest/v1. */
export async function requesting(data: DataSet, { id, role }: Caller, path: string, body?: object): Promise<Side> {
  const token = await data.tokenFor(id, role);
  const request = {
    method: body ? 'POST' : 'GET',
    headers: { apikey: data.publishableKey, authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body: body && JSON.stringify(body),
  };
  return async () => {
    const reply = await fetch(`${data.apiUrl}/rest/v1/${path}`, request);
    if (!reply.ok) throw new Error(`${path} answered ${reply.status}: ${await reply.text()}`);
    return reply.json();
  };
}

export const withoutRls = ({ id }: Caller): Caller => ({ id, role: 'service_role' });
