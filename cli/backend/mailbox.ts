import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { EmailDriver } from '@supabase/lite';
import { z } from 'zod';
import { readJsonFile, writeJsonFile } from '../system/json-file';

const mail = z.object({
  to: z.string(),
  subject: z.string(),
  link: z.string().optional(),
  html: z.string().optional(),
  text: z.string().optional(),
});

export type Mail = z.infer<typeof mail>;

export const mailFolder = (home: string): string => join(home, 'mail');

export function storeMail(home: string, kept: Mail): void {
  mkdirSync(mailFolder(home), { recursive: true, mode: 0o700 });
  writeJsonFile(join(mailFolder(home), `${Date.now()}-${randomUUID()}.json`), kept);
}

/** Delivers nothing: the mail is printed, and kept as a JSON file. */
export function keepMail(home: string, kept: Mail): void {
  storeMail(home, kept);
  printMail(kept);
}

export function printMail({ to, subject, link, text }: Mail): void {
  console.log(`\nMail to ${to}: ${subject}\n${(text ?? link ?? '').replace(/^(?=.)/gm, '  ')}\n`);
}

export function createMailbox(home: string): EmailDriver {
  return {
    async send({ to, subject, html = '' }) {
      keepMail(home, {
        to: String(to),
        subject,
        html,
        link: /href="([^"]+)"/.exec(html)?.[1]?.replaceAll('&amp;', '&'),
      });
    },
  };
}

/** Oldest first. */
export function readMailbox(home: string): Mail[] {
  if (!existsSync(mailFolder(home))) return [];
  return readdirSync(mailFolder(home))
    .filter((file) => file.endsWith('.json'))
    .sort()
    .flatMap((file) => readJsonFile(join(mailFolder(home), file), mail) ?? []);
}
