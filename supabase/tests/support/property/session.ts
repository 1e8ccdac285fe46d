import type { ReservedSql, Sql } from 'postgres';
import { become } from '../database';
import type { State } from '../model';
import { readState } from './state';
import { installRunner, type Outcome, runStatement, runStatements } from './statements';
import type { Write } from './writes';

type Statement = Pick<Write, 'text'>;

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
    // On tables this small, planning a statement for its arguments costs several times as much as running it.
    await sql.unsafe('begin; set local plan_cache_mode = force_generic_plan');
    try {
      await installRunner(sql);
      await work(session);
    } catch (error) {
      throw new Error(`${error}\n\nafter these writes:\n${session.script.join('\n')}`, { cause: error });
    } finally {
      await sql`rollback`;
      // Dead rows from earlier runs would slow each later one.
      await sql`vacuum user_effective_permissions, private.organization_state, roles, role_permissions, user_role_assignments, audit_log`;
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

  /** Runs a statement that may be refused, and reads the state that it leaves. */
  async attempt({ text }: Statement, user?: string): Promise<Outcome> {
    this.script.push(`${text};${user ? ` -- as ${user}` : ''}`);
    const outcome = await runStatement(this.sql, text, user);
    if (outcome.refusal) this.script.push(`-- refused: ${this.script.pop()}`);
    else this.state = await readState(this.sql);
    return outcome;
  }

  /** Sets a scene as the database owner. Writes that break integrity are left out. */
  async arrange(writes: Statement[]): Promise<void> {
    const accepted = await runStatements(
      this.sql,
      writes.map(({ text }) => text),
    );
    this.script.push(...accepted.map((text) => `${text};`));
    this.state = await readState(this.sql);
  }
}
