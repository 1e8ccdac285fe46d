import type { Sql } from 'postgres';
import { inTransaction } from './backend/transaction';
import type { Message } from '@/lib/mail/smtp';
import { CliError } from './output';

interface Section {
  title: string;
  view_name: string;
}

interface Recipient {
  id: string;
  email: string;
  sections: Section[];
}

const LINES_SHOWN = 50;

export async function listRecipients(sql: Sql): Promise<Recipient[]> {
  // Any other view would run as its owner, and mail every tenant's rows.
  const [unsafe] = await sql<Section[]>`
    select title, view_name from private.digest_sections where not exists (
      select from pg_class, pg_options_to_table(reloptions)
      where oid = to_regclass(view_name) and case option_name when 'security_invoker' then option_value::boolean end)`;
  if (unsafe)
    throw new CliError(`The section “${unsafe.title}” needs ${unsafe.view_name} to be a view with security_invoker.`);
  return sql<Recipient[]>`
    select person.id, person.email, jsonb_agg(distinct jsonb_build_object('title', title, 'view_name', view_name)) as sections
    from private.digest_sections
    join public.user_effective_permissions fact using (permission_key)
    join public.profiles person on person.id = fact.user_id
    where fact.held_during @> now() and person.email is not null
    group by person.id order by person.email`;
}

/** Reads as the recipient, under row-level security, so the mail can hold nothing that they could not open. */
export function composeDigest(
  sql: Sql,
  { id, email, sections }: Recipient,
  appUrl: string,
): Promise<Message | undefined> {
  return inTransaction(sql, async (tx) => {
    await tx`set transaction read only`;
    await tx`select set_config('request.jwt.claims', ${JSON.stringify({ role: 'authenticated', sub: id })}, true)`;
    await tx`set local role authenticated`;
    const paragraphs: string[] = [];
    let total = 0;

    for (const { title, view_name } of sections) {
      const rows = await tx<{ line: string; path: string; count: string }[]>`
        select line, path, count(*) over () from ${tx(view_name)} order by line, path limit ${LINES_SHOWN}`;
      const count = Number(rows[0]?.count ?? 0);
      if (count === 0) continue;
      total += count;
      // A line break in someone's text must not pass for a line of ours.
      paragraphs.push(
        title,
        ...rows.map(({ line, path }) => `- ${line.replace(/[\s\p{Cc}]+/gu, ' ')}\n  ${appUrl}${path}`),
      );
      if (count > rows.length) paragraphs.push(`And ${count - rows.length} more.`);
    }
    const subject = total === 1 ? '1 item is waiting for you' : `${total} items are waiting for you`;
    return total > 0 ? { to: email, subject, text: paragraphs.join('\n\n') } : undefined;
  });
}
