import { randomUUID } from 'node:crypto';
import postgres from 'postgres';
import { afterAll, beforeAll, inject } from 'vitest';
import { withSql } from '@/cli/backend/postgres';

/** Makes the rest of a transaction run as the Data API would run it: for a user id, 'anon' or 'service_role'. */
export async function become(tx, who) {
  const claims = who === 'anon' || who === 'service_role' ? { role: who } : { role: 'authenticated', sub: who };
  await tx`select set_config('role', ${claims.role}, true), set_config('request.jwt.claims', ${JSON.stringify(claims)}, true)`;
}

/**
 * Gives the calling test file a database of its own. `sql` is the database owner. `as(who)` is a template
 * tag that runs one statement as someone, and `transaction(who, work)` runs several.
 */
export function useDatabase(template = 'migrated') {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const url = inject('dbUrl').replace(/postgres$/, name);
  const sql = postgres(url, { max: 8, onnotice: () => undefined });

  beforeAll(() =>
    withSql(inject('dbUrl'), (server) => server`create database ${server(name)} template ${server(template)}`),
  );
  afterAll(() => sql.end());

  const transaction = (who, work) =>
    sql.begin(async (tx) => {
      await become(tx, who);
      return work(tx);
    });
  const as =
    (who) =>
    (strings, ...values) =>
      transaction(who, async (tx) => await tx(strings, ...values));
  return { url, sql, as, transaction };
}
