import { join } from 'node:path';
import { App } from '@supabase/lite';
import { createPostgresConnection } from '@supabase/lite/postgres';
import type { PostgresType } from 'postgres';
import { projectRoot } from '../settings';
import type { Installation } from './installation';
import { createMailbox } from './mailbox';
import { MAX_ROWS } from './postgrest';

export interface LiteOptions {
  home: string;
  dbUrl: string;
  apiUrl: string;
  appUrl: string;
  installation: Installation;
}

// Lite has already encoded JSON arguments by the time the driver would encode them.
function jsonPassedThrough(oid: number): PostgresType {
  return {
    to: oid,
    from: [oid],
    serialize: (value: unknown) => (typeof value === 'string' ? value : JSON.stringify(value)),
    parse: (text: string): unknown => JSON.parse(text),
  };
}

const template = (name: string, subject: string): { subject: string; content_path: string } => ({
  subject,
  content_path: join(projectRoot, 'supabase', 'templates', `${name}.html`),
});

/** Supabase Lite: always the Auth server, and the Data API where PostgREST is not. */
export function createLite({ home, dbUrl, apiUrl, appUrl, installation }: LiteOptions): App {
  const connection = createPostgresConnection({
    url: dbUrl,
    postgresOptions: {
      onnotice: () => undefined,
      types: { json: jsonPassedThrough(114), jsonb: jsonPassedThrough(3802) },
    },
  });
  // Otherwise its first Data API request grants everything on every table to anon and authenticated.
  Object.assign(connection, { rlsState: 'active' });

  return new App({
    connection,
    api: { external_url: apiUrl, schemas: ['public'], max_rows: MAX_ROWS },
    auth: {
      enabled: true,
      jwt_secret: installation.jwtSecret,
      publishable_key: installation.publishableKey,
      secret_key: installation.secretKey,
      site_url: appUrl,
      minimum_password_length: 8,
      email: {
        enable_confirmations: true,
        template: {
          confirmation: template('confirmation', 'Confirm your e-mail address'),
          recovery: template('recovery', 'Reset your password'),
        },
      },
    },
    options: { server: { admin: false, disableStudio: true }, drivers: { email: createMailbox(home) } },
  });
}
