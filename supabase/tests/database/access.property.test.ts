import { beforeAll, expect, test } from 'vitest';
import { useDatabase } from '../support/database';
import { compareFacts, compareHelpers, describeAnswer, storedAnswers } from '../support/property/comparison';
import { Dice } from '../support/property/dice';
import { forScenarios, Tally, TIMEOUT, type Weights } from '../support/property/runs';
import { Session } from '../support/property/session';
import { integrityFaults } from '../support/property/state';
import { foundOrganizations, installCatalog, pickOrganization, scatter } from '../support/property/world';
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
  'insert user_permission_overrides': 8,
  'update user_permission_overrides': 6,
  'delete user_permission_overrides': 3,
  'insert delegations': 8,
  'update delegations': 6,
  'delete delegations': 3,
};

async function setScene(session: Session, dice: Dice) {
  await foundOrganizations(session, dice, 5);
  await scatter(session, dice, {
    'insert roles': 4,
    'insert role_permissions': 5,
    'insert user_role_assignments': 7,
    'insert delegations': 8,
    'insert user_permission_overrides': 10,
  });
}

const contextOf = ({ state }: Session, dice: Dice) => ({ dice, state, organization: pickOrganization(dice, state) });

test(
  'after any write to any source table, the facts and the public checks say what the model says',
  { timeout: TIMEOUT },
  async ({ annotate }) => {
    const tally = new Tally(WEIGHTS);
    let comparisons = 0;

    async function expectAgreement(session: Session) {
      const { state } = session;
      expect(integrityFaults(state)).toEqual([]);
      const results = [await compareFacts(session.sql, state)];
      for (const { id } of state.users)
        results.push(await session.as(id, () => compareHelpers(session.sql, state, id)));
      for (const result of results) comparisons += result.comparisons;
      expect(results.flatMap(({ differences }) => differences).join('\n')).toBe('');
    }

    await forScenarios({ runs: 28, length: 50, weights: WEIGHTS }, (scene, steps) =>
      Session.run(sql, async (session) => {
        await setScene(session, scene);
        await expectAgreement(session);
        for (const { kind, dice } of steps) {
          const count = await session.attempt(randomWrite(kind, contextOf(session, dice), { several: 0.3 }));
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

test.each<Table>([
  'permission_implications',
  'roles',
  'role_permissions',
  'projects',
  'user_role_assignments',
  'user_permission_overrides',
  'delegations',
])('truncating %s leaves the facts as the model says', (table) =>
  Session.run(sql, async (session) => {
    const dice = new Dice(20260101);
    await setScene(session, dice);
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
      await setScene(session, scene);
      let before = await holdings(session);
      for (const { kind, dice } of steps) {
        const deny = randomWrite(kind, contextOf(session, dice), { several: 0.2, given: { effect: 'deny' } });
        tally.record(kind, (await session.attempt(deny)) > 0);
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
