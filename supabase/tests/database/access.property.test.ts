import { beforeAll, expect, test } from 'vitest';
import { useDatabase } from '../support/database';
import { scopesOf, type State } from '../support/model';
import {
  type Answer,
  compareAnswers,
  compareFacts,
  compareRecomputation,
  type Comparison,
  describeAnswer,
  storedAnswers,
} from '../support/property/comparison';
import { Dice } from '../support/property/dice';
import { compareEveryUser } from '../support/property/every-user';
import { forScenarios, Tally, TIMEOUT, type Weights } from '../support/property/runs';
import { Session } from '../support/property/session';
import { integrityFaults } from '../support/property/state';
import { NOW } from '../support/property/timeline';
import { contextOf, installCatalog, setCrowdedScene } from '../support/property/world';
import { randomWrite, type Table } from '../support/property/writes';

const { sql } = useDatabase();

beforeAll(() => installCatalog(sql, { withAdministration: false }));

/** Inserts outweigh deletes, so that the rows do not thin out as a run goes on. */
const WEIGHTS: Weights = {
  'insert users': 3,
  'delete users': 3,
  'insert organizations': 3,
  'update organizations': 3,
  'delete organizations': 3,
  'insert projects': 3,
  'update projects': 3,
  'delete projects': 3,
  'insert permissions': 3,
  'update permissions': 8,
  'delete permissions': 3,
  'insert permission_implications': 5,
  'update permission_implications': 5,
  'delete permission_implications': 3,
  'insert roles': 3,
  'update roles': 12,
  'delete roles': 3,
  'insert role_permissions': 8,
  'update role_permissions': 6,
  'delete role_permissions': 5,
  'insert organization_members': 4,
  'update organization_members': 6,
  'delete organization_members': 3,
  'insert user_role_assignments': 8,
  'update user_role_assignments': 6,
  'delete user_role_assignments': 3,
  'insert groups': 3,
  'update groups': 2,
  'delete groups': 3,
  'insert group_members': 6,
  'update group_members': 4,
  'delete group_members': 3,
  'insert group_role_assignments': 6,
  'update group_role_assignments': 9,
  'delete group_role_assignments': 3,
  'insert user_permission_overrides': 8,
  'update user_permission_overrides': 6,
  'delete user_permission_overrides': 3,
  'insert delegations': 8,
  'update delegations': 6,
  'delete delegations': 3,
};

/** Each runs on the scene, and again after every write that is accepted. */
const CHECKS: ((session: Session) => Comparison | Promise<Comparison>)[] = [
  ({ state }) => ({ comparisons: 0, differences: integrityFaults(state) }),
  ({ sql }) => compareRecomputation(sql),
  compareEveryUser,
];

test(
  'after any write to any source table, the facts and the public checks say what the model says',
  { timeout: TIMEOUT },
  async ({ annotate }) => {
    const tally = new Tally(WEIGHTS);
    let comparisons = 0;

    async function expectAgreement(session: Session) {
      for (const check of CHECKS) {
        const result = await check(session);
        comparisons += result.comparisons;
        expect(result.differences.join('\n')).toBe('');
      }
    }

    await forScenarios({ runs: 25, length: 60, weights: WEIGHTS }, (scene, steps) =>
      Session.run(sql, async (session) => {
        await setCrowdedScene(session, scene);
        await expectAgreement(session);
        for (const { kind, dice } of steps) {
          const { count } = await session.attempt(randomWrite(kind, contextOf(session, dice), { several: 0.3 }));
          tally.record(kind, count > 0);
          // A refused write was rolled back whole, to a state that has been compared already.
          if (count > 0) await expectAgreement(session);
        }
      }),
    );

    expect(tally.rarely('accepted', 0.2)).toEqual([]);
    await annotate(`${tally}; ${comparisons} comparisons`);
  },
);

test(
  'access_at returns, for every past step, what was true at that step',
  { timeout: TIMEOUT },
  async ({ annotate }) => {
    let [steps, comparisons] = [0, 0];

    await forScenarios({ runs: 8, length: 60, weights: WEIGHTS }, (scene, drawn) =>
      Session.run(sql, async (session) => {
        const past: { instant: string; state: State }[] = [];
        const remember = async () => {
          const [{ instant }] = await session.sql<[{ instant: string }]>`select clock_timestamp()::text as instant`;
          past.push({ instant, state: session.state });
        };
        await setCrowdedScene(session, scene);
        await remember();
        for (const { kind, dice } of drawn) {
          // History speaks of a key by its latest name, and the model knows nothing of renames.
          const changes = kind === 'update permissions' ? ['scope', 'is_delegable'] : undefined;
          if ((await session.attempt(randomWrite(kind, contextOf(session, dice), { several: 0.3, changes }))).count > 0)
            await remember();
        }

        for (const { instant, state } of past) {
          // An organization takes its history along when it is deleted.
          const scopes = scopesOf(state).filter((scope) =>
            session.state.organizations.some(({ id }) => id === scope.organization_id),
          );
          const answers = await session.sql<Answer[]>`
          select scope.*, user_id, ${NOW}::float8 as at, access_at(organization_id, user_id, ${instant}::text::timestamptz, project_id) as keys
          from jsonb_to_recordset(${JSON.stringify(scopes)}::text::jsonb) scope (organization_id uuid, project_id uuid),
            unnest(${state.users.map(({ id }) => id)}::uuid[]) user_id`;
          const result = compareAnswers(state, answers);
          expect(result.differences.join('\n'), `at step ${past.findIndex((step) => step.instant === instant)}`).toBe(
            '',
          );
          comparisons += result.comparisons;
        }
        steps += past.length;
      }),
    );

    expect(steps).toBeGreaterThan(50);
    await annotate(`${steps} past steps; ${comparisons} comparisons`);
  },
);

test.each<Table>([
  'permission_implications',
  'roles',
  'role_permissions',
  'projects',
  'user_role_assignments',
  'groups',
  'group_members',
  'group_role_assignments',
  'user_permission_overrides',
  'delegations',
])('truncating %s leaves the facts as the model says', (table) =>
  Session.run(sql, async (session) => {
    const dice = new Dice(20260101);
    await setCrowdedScene(session, dice);
    await session.attempt(randomWrite(`truncate ${table}`, contextOf(session, dice), { several: 0 }));
    expect(session.state[table]).toEqual([]);
    expect((await compareFacts(session.sql, session.state)).differences).toEqual([]);
  }),
);

test('adding a deny never widens anyone’s access', { timeout: TIMEOUT }, async ({ annotate }) => {
  const weights: Weights = { 'insert user_permission_overrides': 1 };
  const tally = new Tally(weights);
  let narrowed = 0;

  const holdings = async (session: Session) =>
    new Set(
      (await storedAnswers(session.sql)).flatMap((answer) =>
        answer.keys.map((key) => `${key} for ${describeAnswer(answer)}`),
      ),
    );

  await forScenarios({ runs: 8, length: 20, weights }, (scene, steps) =>
    Session.run(sql, async (session) => {
      await setCrowdedScene(session, scene);
      let before = await holdings(session);
      for (const { kind, dice } of steps) {
        const deny = randomWrite(kind, contextOf(session, dice), { several: 0.2, given: { effect: 'deny' } });
        tally.record(kind, (await session.attempt(deny)).count > 0);
        const after = await holdings(session);
        expect([...after].filter((holding) => !before.has(holding))).toEqual([]);
        if (after.size < before.size) narrowed += 1;
        before = after;
      }
    }),
  );

  expect(tally.rarely('accepted', 0.5)).toEqual([]);
  expect(narrowed).toBeGreaterThan(0);
  await annotate(`${tally}; ${narrowed} took something away`);
});
