import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { EmailDriver } from '@supabase/lite';
import { z } from 'zod';
import { readJsonFile, writeJsonFile } from '../system/json-file';

const mail = z.object({ to: z.string(), subject: z.string(), link: z.string().optional(), html: z.string() });

export type Mail = z.infer<typeof mail>;

export const mailFolder = (home: string): string => join(home, 'mail');

/** Delivers nothing: each mail is printed, and kept as a JSON file. */
export function createMailbox(home: string): EmailDriver {
  return {
    async send({ to, subject, html = '' }) {
      const link = /href="([^"]+)"/.exec(html)?.[1]?.replaceAll('&amp;', '&');
      const kept: Mail = { to: String(to), subject, link, html };
      mkdirSync(mailFolder(home), { recursive: true, mode: 0o700 });
      writeJsonFile(join(mailFolder(home), `${Date.now()}-${randomUUID()}.json`), kept);
      console.log(`\nMail to ${kept.to}: ${subject}\n  ${link ?? ''}\n`);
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
