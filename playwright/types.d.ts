// The types of `gatehouse/playwright`. Its code is JavaScript, because Playwright compiles nothing in node_modules.
import type {
  BrowserContextOptions,
  Locator,
  Page,
  PlaywrightTestArgs,
  PlaywrightTestOptions,
  PlaywrightWorkerArgs,
  PlaywrightWorkerOptions,
  TestType,
} from '@playwright/test';
import type { SupabaseClient } from '@supabase/supabase-js';
import type { Sql } from 'postgres';

/** What `gatehouse status --json` prints, with null for what was not started. */
export interface Stack {
  appUrl: string | null;
  apiUrl: string;
  dbUrl: string | null;
  publishableKey: string;
}

export type Columns = Record<string, unknown>;

/** An organization with an owner and the projects alpha and beta. Its methods write as the database owner, and return the new id. */
export interface Organization {
  id: string;
  slug: string;
  /** Its home page. */
  url: string;
  owner: string;
  alpha: string;
  beta: string;
  add(table: string, row: Columns): Promise<string>;
  roleId(key: string): Promise<string>;
  /** `roles` maps role keys to a project id, or to null for organization-wide. */
  member(name: string, roles?: Record<string, string | null>, columns?: Columns): Promise<string>;
  role(key: string, permissions?: string[], columns?: Columns): Promise<string>;
  group(name: string, members?: string[], roles?: Record<string, string | null>): Promise<string>;
  assign(user: string, role: string, columns?: Columns): Promise<string>;
  override(user: string, effect: 'allow' | 'deny', permission: string, columns?: Columns): Promise<string>;
  delegate(from: string, to: string, permission: string, columns?: Columns): Promise<string>;
}

export interface Persona extends BrowserContextOptions {
  /** A role's key, or `customer` or `partner`. Without one, the member has no role. */
  role?: string;
  /** A project's slug, created if need be. Project roles and permissions apply there, and the page opens there. */
  project?: string;
  overrides?: Record<string, 'allow' | 'deny'>;
  /** The page to open, below the project's or organization's URL. With null, none is opened. */
  path?: string | null;
}

/** `supabase` acts as the same user. */
export type SignedInPage = Page & { supabase: SupabaseClient; userId: string };

export interface Fixtures {
  /** A fresh organization for each test. */
  org: Organization;
  /** A page for a new member of `org`. */
  signInAs(persona?: Persona): Promise<SignedInPage>;
  /** A page for an account that exists, at a path of the app. */
  signInWith(
    account: { email: string; password?: string },
    path?: string | null,
    options?: BrowserContextOptions,
  ): Promise<SignedInPage>;
}

export interface WorkerFixtures {
  /** An option. By default it is `GATEHOUSE_TEST_STACK`, as JSON, or else what `gatehouse status` finds running. */
  gatehouse: Stack;
  /** A connection as the database owner. */
  sql: Sql;
}

export const test: TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & Fixtures,
  PlaywrightWorkerArgs & PlaywrightWorkerOptions & WorkerFixtures
>;
export { expect } from '@playwright/test';

/** Waits until the menu's links are exactly these, in this order. */
export function expectMenu(page: Page, labels: string[]): Promise<void>;
export function menuLink(page: Page, label: string): Locator;
/** Loads a page of the shell, and waits until it is live. */
export function open(page: Page, path: string): Promise<void>;
