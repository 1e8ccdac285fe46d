import { beforeAll, expect, test } from 'vitest';
import { useDatabase } from '../support/database';
import { holds, scopesOf, type State } from '../support/model';
import { attemptsFor, setScene } from '../support/property/attempts';
import { describeAnswer } from '../support/property/comparison';
import type { Dice } from '../support/property/dice';
import { forScenarios, Tally, TIMEOUT, type Weights } from '../support/property/runs';
import { Session } from '../support/property/session';
import { EDGES, FROM_NOW_ON } from '../support/property/timeline';
import { installCatalog } from '../support/property/world';

const { sql } = useDatabase();

beforeAll(() => installCatalog(sql, { withAdministration: true }));

const WEIGHTS: Weights = {
  'insert projects': 1,
  'update organization_members': 3,
  'update roles': 3,
  'insert role_permissions': 8,
  'insert user_role_assignments': 8,
  'update user_role_assignments': 5,
  'insert group_members': 5,
  'insert group_role_assignments': 5,
  'update group_role_assignments': 2,
  'insert user_permission_overrides': 8,
  'update user_permission_overrides': 5,
  'delete user_permission_overrides': 5,
  'insert delegations': 5,
  'update delegations': 2,
};

const PAIRS = [
  ['docs.edit', 'docs.sign'],
  ['docs.view', 'members.view'],
  ['docs.publish', 'billing.manage'],
];

/** One member's leave to hold the second pair, in one scope, until an edge. */
type Exception = { user: string; organization_id: string; project_id: string | null; until: number };

async function declareDuties(session: Session, dice: Dice): Promise<Exception[]> {
  const { sql, state } = session;
  for (const [one, other] of PAIRS) {
    await sql`insert into duty_conflicts (organization_id, permission_key, conflicting_key) select id, ${one!}, ${other!} from organizations`;
  }
  const exceptions = dice.some(state.organization_members, 4).map(({ user_id, organization_id }) => ({
    ...dice.pick(scopesOf(state).filter((scope) => scope.organization_id === organization_id))!,
    user: user_id,
    until: dice.pick(EDGES.slice(1))!,
  }));
  for (const { user, organization_id, project_id, until } of exceptions) {
    await sql`
      insert into duty_exceptions (organization_id, conflict_id, user_id, project_id, expires_at, reason, approved_at)
      select organization_id, id, ${user}, ${project_id}, ${new Date(until)}, 'Agreed', now() from duty_conflicts
      where organization_id = ${organization_id} and permission_key = 'docs.view'`;
  }
  return exceptions;
}

function newViolations(before: State, after: State, exceptions: Exception[]): string[] {
  return scopesOf(after).flatMap((scope) =>
    after.users.flatMap(({ id: user_id }) =>
      FROM_NOW_ON.flatMap((at) => {
        const isExcepted = exceptions.some(
          (row) =>
            row.user === user_id &&
            row.organization_id === scope.organization_id &&
            [null, scope.project_id].includes(row.project_id) &&
            at < row.until,
        );
        const holdsBoth = (state: State, pair: string[]) => pair.every((key) => holds(state, user_id, scope, key, at));
        return PAIRS.filter(
          (pair) => !(isExcepted && pair === PAIRS[1]) && holdsBoth(after, pair) && !holdsBoth(before, pair),
        ).map((pair) => `${pair.join(' and ')} for ${describeAnswer({ ...scope, user_id, at })}`);
      }),
    ),
  );
}

test(
  'no write by a user makes a violation that is not excepted, and each that is refused for one would have',
  { timeout: TIMEOUT },
  async ({ annotate }) => {
    const tally = new Tally(WEIGHTS);
    const stopped: string[] = [];

    await forScenarios({ runs: 8, length: 200, weights: WEIGHTS }, (scene, steps) =>
      Session.run(sql, async (session) => {
        await setScene(session, scene);
        const exceptions = await declareDuties(session, scene);
        for (const { kind, dice } of steps) {
          for (const { actor, write } of attemptsFor(kind, dice, session.state)) {
            const before = session.state;
            const { count, refusal } = await session.attempt(write, actor);
            tally.record(write.kind, count > 0);
            if (count > 0) expect(newViolations(before, session.state, exceptions)).toEqual([]);
            if (!refusal?.includes('duty_conflict')) continue;

            stopped.push(write.kind);
            await session.sql.unsafe('savepoint ruled; delete from duty_conflicts');
            // Another rule may refuse it later than this one did.
            if ((await session.attempt(write, actor)).count > 0)
              expect(newViolations(before, session.state, exceptions)).not.toEqual([]);
            await session.sql`rollback to ruled`;
            session.state = before;
          }
        }
      }),
    );

    expect(tally.rarely('accepted', 0.02)).toEqual([]);
    expect(new Set(stopped).size).toBeGreaterThanOrEqual(7);
    await annotate(`${tally}; ${stopped.length} for a violation, of ${new Set(stopped).size} kinds`);
  },
);
