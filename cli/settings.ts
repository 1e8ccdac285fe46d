import { existsSync, statSync } from 'node:fs';
import { isIP } from 'node:net';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isInstalled } from '../bin/dependencies.js';
import { CliError } from './output';

export const projectRoot = fileURLToPath(new URL('..', import.meta.url));

export { isInstalled };

export type DataApi = 'postgrest' | 'lite';

export interface SupabaseProject {
  apiUrl: string;
  publishableKey: string;
}

export interface Settings {
  home: string;
  host: string;
  appPort: number;
  apiPort: number;
  dbPort: number;
  /** Unset: PostgREST where it runs, and Lite elsewhere. */
  dataApi: DataApi | undefined;
  /** A Supabase project to use instead of the embedded backend. */
  external: SupabaseProject | undefined;
}

export type Environment = Record<string, string | undefined>;

export function isUrl(text: string, ...schemes: string[]): boolean {
  return schemes.some((scheme) => text.startsWith(`${scheme}://`)) && URL.canParse(text);
}

/** Whether a database's URL leads to this machine. */
export function isLoopback(dbUrl: string, env: Environment = process.env): boolean {
  const host = (URL.canParse(dbUrl) && new URL(dbUrl).hostname) || env.PGHOST || 'localhost';
  return /^(localhost|127(\.\d+){3}|\[::1\]|\/.*)$/i.test(host);
}

/** The app's public address, if one is set. */
export function readPublicUrl(env: Environment = process.env): string | undefined {
  const url = env.APP_URL?.trim();
  if (!url) return undefined;
  if (!isUrl(url, 'http', 'https')) throw new CliError('APP_URL must be an http or https address.');
  return url.replace(/\/+$/, '');
}

function readPort(env: Environment, name: string, fallback: number): number {
  const text = env[name]?.trim();
  if (!text) return fallback;
  if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > 65535) {
    throw new CliError(`${name} must be a port from 1 to 65535, not ${JSON.stringify(text)}.`);
  }
  return Number(text);
}

function readDataApi(env: Environment): DataApi | undefined {
  const text = env.GATEHOUSE_DATA_API?.trim() || undefined;
  if (text === undefined || text === 'postgrest' || text === 'lite') return text;
  throw new CliError(`GATEHOUSE_DATA_API must be postgrest or lite, not ${JSON.stringify(text)}.`);
}

function isSecretKey(key: string): boolean {
  return key.startsWith('sb_secret_') || Buffer.from(key.split('.')[1] ?? '', 'base64url').includes('service_role');
}

function readExternal(env: Environment): SupabaseProject | undefined {
  const apiUrl = env.SUPABASE_URL?.trim();
  const publishableKey = env.SUPABASE_PUBLISHABLE_KEY?.trim();
  if (!apiUrl && !publishableKey) return undefined;
  if (!apiUrl) throw new CliError('SUPABASE_PUBLISHABLE_KEY is set, so SUPABASE_URL must be set too.');
  if (!publishableKey) throw new CliError('SUPABASE_URL is set, so SUPABASE_PUBLISHABLE_KEY must be set too.');
  if (!isUrl(apiUrl, 'http', 'https')) {
    throw new CliError('SUPABASE_URL must be an http or https address, such as https://abc.supabase.co.');
  }
  if (isSecretKey(publishableKey)) {
    throw new CliError('SUPABASE_PUBLISHABLE_KEY holds a secret key. The app must have only the publishable one.');
  }
  return { apiUrl: apiUrl.replace(/\/+$/, ''), publishableKey };
}

/** The same from any folder of the checkout. */
function defaultHome(): string {
  return join(process.cwd().startsWith(projectRoot) && !isInstalled ? projectRoot : '.', '.gatehouse');
}

export function readSettings(env: Environment = process.env): Settings {
  const settings: Settings = {
    home: resolve(env.GATEHOUSE_HOME?.trim() || defaultHome()),
    host: env.GATEHOUSE_HOST?.trim() || '127.0.0.1',
    appPort: readPort(env, 'PORT', 3000),
    apiPort: readPort(env, 'GATEHOUSE_API_PORT', 54321),
    dbPort: readPort(env, 'GATEHOUSE_DB_PORT', 54322),
    dataApi: readDataApi(env),
    external: readExternal(env),
  };
  if (existsSync(settings.home) && !statSync(settings.home).isDirectory()) {
    throw new CliError(`GATEHOUSE_HOME must be a folder, and ${settings.home} is a file.`);
  }
  if (!isIP(settings.host)) {
    throw new CliError(`GATEHOUSE_HOST must be an IP address, such as 0.0.0.0, not ${JSON.stringify(settings.host)}.`);
  }
  if (!settings.external && new Set([settings.appPort, settings.apiPort, settings.dbPort]).size < 3) {
    throw new CliError('PORT, GATEHOUSE_API_PORT and GATEHOUSE_DB_PORT must be three different ports.');
  }
  return settings;
}

export function appUrlOf({ host, appPort }: Settings): string {
  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return `http://${isIP(reachable) === 6 ? `[${reachable}]` : reachable}:${appPort}`;
}
