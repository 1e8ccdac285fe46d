import { join } from 'node:path';
import { App } from '@supabase/lite';
import { createPostgresConnection } from '@supabase/lite/postgres';
import postgres, { type PostgresType, type Sql } from 'postgres';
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

// Lite passes on Postgres's own spelling, in UTC, where PostgREST gives ISO 8601.
const isoTimestamp: PostgresType = {
  to: 1184,
  from: [1184],
  serialize: (value: unknown) => (value instanceof Date ? value.toISOString() : value),
  parse: (text: string) => text.replace(/^(\S+) (\S+)\+00$/, '$1T$2+00:00'),
};

/** PostgREST's status for the errors that Lite would answer with a 500 and no code. */
const STATUS_OF: Record<string, number | undefined> = {
  '23514': 400, // check constraint
  '23P01': 400, // exclusion constraint
  P0001: 400, // a plain "raise exception"
  '40001': 500, // serialization failure
  '40P01': 500, // deadlock
  '57014': 500, // statement timeout
};

// Lite follows PostgREST's convention that an error with the code PGRST spells out its own reply.
function keepErrorCode(error: unknown): unknown {
  if (!(error instanceof postgres.PostgresError) || !STATUS_OF[error.code]) return error;
  const { code, message, detail, hint } = error;
  return {
    code: 'PGRST',
    message: JSON.stringify({ code, message, details: detail, hint }),
    detail: JSON.stringify({ status: STATUS_OF[code], headers: {} }),
  };
}

const template = (name: string, subject: string): { subject: string; content_path: string } => ({
  subject,
  content_path: join(projectRoot, 'supabase', 'templates', `${name}.html`),
});

function provider(name: 'GITHUB' | 'GOOGLE'): { enabled: boolean; client_id?: string; secret?: string; url?: string } {
  const [client_id, secret, url] = ['CLIENT_ID', 'SECRET', 'URL'].map(
    (part) => process.env[`GATEHOUSE_${name}_${part}`] || undefined,
  );
  return { enabled: Boolean(client_id && secret), client_id, secret, url };
}

/** Supabase Lite: always the Auth server, and the Data API where PostgREST is not. */
export function createLite({ home, dbUrl, apiUrl, appUrl, installation }: LiteOptions): App {
  const connection = createPostgresConnection({
    url: dbUrl,
    postgresOptions: {
      onnotice: () => undefined,
      types: { json: jsonPassedThrough(114), jsonb: jsonPassedThrough(3802), timestamptz: isoTimestamp },
    },
  });
  // Otherwise its first Data API request grants everything on every table to anon and authenticated.
  Object.assign(connection, { rlsState: 'active' });
  connection.normalizeDbError = keepErrorCode;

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
      external: { github: provider('GITHUB'), google: provider('GOOGLE') },
      email: {
        enable_confirmations: true,
        template: {
          confirmation: template('confirmation', 'Confirm your email address'),
          recovery: template('recovery', 'Reset your password'),
        },
      },
    },
    options: { server: { admin: false, disableStudio: true }, drivers: { email: createMailbox(home) } },
  });
}

/** Lite reads the schema once and keeps it. This makes it read again on the notice that PostgREST listens for. */
export async function followSchemaChanges({ connection }: App): Promise<void> {
  const introspect = connection.introspect.bind(connection);
  // The promise is kept, not its result, so that a reading under way cannot outlive a notice.
  let schema: ReturnType<typeof introspect> | undefined;
  const forget = (): void => {
    schema = undefined;
  };
  connection.introspect = (options) => {
    if (!options?.useCache) return introspect(options);
    if (!schema) {
      schema = introspect({ ...options, useCache: false });
      schema.catch(forget);
    }
    return schema;
  };
  await (connection.driver as Sql).listen('pgrst', forget, forget);
}
