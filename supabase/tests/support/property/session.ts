import postgres, { type ReservedSql, type Sql } from 'postgres';
import { become } from '../database';
import type { State } from '../model';
import { readState } from './state';
import type { Write } from './writes';

type Statement = Pick<Write, 'text'>;

const RULE_CODES = ['42501', '22023', '23502', '23503', '23505', '23514'];
const DERIVED_TABLES = ['user_effective_permissions', 'permission_closure', 'organization_state', 'audit_log'];

/** An error about a table that only the engine writes is the engine's own fault, whatever its code. */
const isRefusal = (error: unknown) =>
  error instanceof postgres.PostgresError &&
  RULE_CODES.includes(error.code) &&
  !DERIVED_TABLES.includes(error.table_name ?? '');

/** One run of a property, inside a transaction that is rolled back, so that shrinking starts from the same place. */
export class Session {
  private readonly script: string[] = [];

  private constructor(
    readonly sql: ReservedSql,
    public state: State,
  ) {}

  static async run(pool: Sql, work: (session: Session) => Promise<void>): Promise<void> {
    const sql = await pool.reserve();
    const session = new Session(sql, await readState(sql));
    await sql`begin`;
    try {
      await work(session);
    } catch (error) {
      throw new Error(`${error}\n\nafter these writes:\n${session.script.join('\n')}`, { cause: error });
    } finally {
      await sql`rollback`;
      // Dead rows from earlier runs would slow each later one.
      await sql`vacuum user_effective_permissions, private.organization_state, roles, role_permissions, user_role_assignments`;
      sql.release();
    }
  }

  /** Runs `work` as a signed-in user, and goes back to being the database owner. */
  async as<Result>(user: string, work: () => Promise<Result>): Promise<Result> {
    await become(this.sql, user);
    const result = await work();
    await this.sql`select set_config('role', 'none', true), set_config('request.jwt.claims', '', true)`;
    return result;
  }

  /** How many rows the write changed: none if it was refused, or matched nothing. */
  async attempt(write: Write, user?: string): Promise<number> {
    const count = await this.execute(write, user);
    this.state = await readState(this.sql);
    return count;
  }

  /** Sets a scene as the database owner. Writes that break integrity are left out. */
  async arrange(writes: Statement[]): Promise<void> {
    for (const write of writes) await this.execute(write);
    this.state = await readState(this.sql);
  }

  private async execute({ text }: Statement, user?: string): Promise<number> {
    const run = () => this.sql.unsafe(text);
    this.script.push(`${text};${user ? ` -- as ${user}` : ''}`);
    // The engine remembers its lock until the transaction ends, and each write here stands for one of its own.
    await this.sql.unsafe(`savepoint attempt; set local gatehouse.locked = ''`);
    try {
      const result = await (user ? this.as(user, run) : run());
      await this.sql`release savepoint attempt`;
      // A truncate reports no count.
      return result.count ?? 1;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      this.script.pop();
      await this.sql.unsafe('rollback to savepoint attempt; release savepoint attempt');
      return 0;
    }
  }
}
