import { onTestFinished } from 'vitest';
import { withSql } from '../backend/postgres';
import { Throwaway, type Run } from '../throwaway';

export async function installation(env?: Record<string, string>): Promise<Throwaway> {
  const throwaway = await Throwaway.create(env);
  onTestFinished(() => throwaway.destroy());
  return throwaway;
}

export async function finished(run: Run, input = ''): Promise<{ code: number | null; output: string }> {
  run.child.stdin?.end(input);
  return { code: await run.exit, output: run.output().trim() };
}

export const rename = ({ dbUrl }: { dbUrl: string }): Promise<unknown> =>
  withSql(dbUrl, (sql) => sql`update organizations set name = 'Kept' where slug = 'harbor'`);

export const names = async ({ dbUrl }: { dbUrl: string }): Promise<string[]> =>
  (await withSql(dbUrl, (sql) => sql`select name from organizations order by name`)).map(({ name }) => name);
