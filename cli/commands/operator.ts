import type { Sql } from 'postgres';
import { CliError } from '../output';
import { onSchema } from './database';

export interface OperatorOptions {
  dbUrl?: string;
}

function run({ dbUrl }: OperatorOptions, work: (sql: Sql) => Promise<string>): Promise<void> {
  return onSchema(dbUrl, async (sql) => {
    console.log(await work(sql));
  });
}

export function addOperator(email: string, options: OperatorOptions): Promise<void> {
  return run(options, async (sql) => {
    // Anyone can sign up with any address, so only a confirmed one is known to be its owner's.
    const [account] = await sql<{ id: string }[]>`
      select id from auth.users where lower(email) = ${email.toLowerCase()} and email_confirmed_at is not null`;
    if (!account) throw new CliError(`No account has confirmed the address ${email}. Sign up with it first.`);
    await sql`insert into private.platform_operators (user_id) values (${account.id}) on conflict do nothing`;
    return `${email} holds system.platform.admin, and can open /platform.`;
  });
}

export function removeOperator(email: string, options: OperatorOptions): Promise<void> {
  return run(options, async (sql) => {
    const { count } = await sql`
      delete from private.platform_operators where user_id in (select id from public.profiles where email = ${email.toLowerCase()})`;
    if (count === 0) throw new CliError(`${email} is not an operator.`);
    return `${email} is no longer an operator.`;
  });
}

export function listOperators(options: OperatorOptions): Promise<void> {
  return run(options, async (sql) => {
    const rows = await sql<
      { email: string }[]
    >`select email from private.platform_operators join public.profiles on id = user_id order by email`;
    return rows.map(({ email }) => email).join('\n') || 'There is no operator.';
  });
}
