import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Sql } from 'postgres';
import { CliError, messageOf, progress } from '../output';
import { projectRoot } from '../settings';
import { readSqlFile } from './migrations';
import { inTransaction } from './transaction';

export const DEMO_PASSWORD = 'gatehouse-demo';

export interface DemoAccount {
  email: string;
  label: string;
}

/** Runs supabase/seed.sql and then seed-*.sql, all or nothing. Only a database's first start decides whether to. */
export async function seedOnFirstRun(sql: Sql, wanted: boolean): Promise<void> {
  const folder = join(projectRoot, 'supabase');
  const names = readdirSync(folder).sort();
  const files = [/^seed\.sql$/, /^seed-.+\.sql$/].flatMap((pattern) => names.filter((name) => pattern.test(name)));
  await inTransaction(sql, async (tx) => {
    await tx`create table if not exists supabase_migrations.seed_files (path text primary key, hash text not null)`;
    const first =
      await tx`insert into supabase_migrations.seed_files values ('supabase/seed.sql', '') on conflict do nothing`;
    if (first.count === 0 || !wanted || files.length === 0) return;
    progress('Adding the demo data');
    for (const file of files) {
      await tx.unsafe(readSqlFile(join(folder, file))).catch((error: unknown) => {
        throw new CliError(`supabase/${file} failed, so no demo data was added: ${messageOf(error)}`, 1, {
          cause: error,
        });
      });
    }
  });
}

/** The seed marks the accounts to offer, in metadata that their users cannot edit. */
export async function listDemoAccounts(sql: Sql): Promise<DemoAccount[]> {
  const rows = await sql<DemoAccount[]>`
    select email, raw_app_meta_data ->> 'demo_label' as label from auth.users
    where raw_app_meta_data ->> 'demo_label' is not null order by created_at, email`;
  return [...rows];
}
