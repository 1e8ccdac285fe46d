import { onTestFinished } from 'vitest';
import { withSql } from '../backend/postgres';
import { Throwaway } from '../throwaway';

export async function installation(env) {
  const throwaway = await Throwaway.create(env);
  onTestFinished(() => throwaway.destroy());
  return throwaway;
}

export async function finished(run, input = '') {
  run.child.stdin.end(input);
  return { code: await run.exit, output: run.output().trim() };
}

export const rename = ({ dbUrl }) =>
  withSql(dbUrl, (sql) => sql`update organizations set name = 'Kept' where slug = 'harbor'`);
export const names = async ({ dbUrl }) =>
  (await withSql(dbUrl, (sql) => sql`select name from organizations order by name`)).map(({ name }) => name);
