import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Sql } from 'postgres';
import { CliError, messageOf, progress } from '../output';
import { projectRoot } from '../settings';
import { readSqlFile } from './migrations';

export const DEMO_PASSWORD = 'gatehouse-demo';

export interface DemoAccount {
  email: string;
  label: string;
}

/** Runs supabase/seed.sql, all or nothing. Only a database's first start decides, whether it seeds or not. */
export async function seedOnFirstRun(sql: Sql, wanted: boolean): Promise<void> {
  const file = join(projectRoot, 'supabase', 'seed.sql');
  await sql.begin(async (tx) => {
    await tx`create table if not exists supabase_migrations.seed_files (path text primary key, hash text not null)`;
    const first =
      await tx`insert into supabase_migrations.seed_files values ('supabase/seed.sql', '') on conflict do nothing`;
    if (first.count === 0 || !wanted || !existsSync(file)) return;
    progress('Adding the demo data');
    await tx.unsafe(readSqlFile(file)).catch((error: unknown) => {
      throw new CliError(`supabase/seed.sql failed, so nothing of it was added: ${messageOf(error)}`);
    });
  });
}

/** The seed marks the accounts to offer, in metadata that their users cannot edit. */
export async function listDemoAccounts(sql: Sql): Promise<DemoAccount[]> {
  const rows = await sql<DemoAccount[]>`
    select email, raw_app_meta_data ->> 'demo_label' as label from auth.users
    where raw_app_meta_data ->> 'demo_label' is not null order by created_at, email`;
  return [...rows];
}
