import { beforeAll, expect, test } from 'vitest';
import { useDatabase } from '../support/database';
import { sumUp } from '../support/property/comparison';
import { compareExplanations, compareHolders, explain, type Reason } from '../support/property/explanations';
import { forScenarios, TIMEOUT, type Weights } from '../support/property/runs';
import { Session } from '../support/property/session';
import { contextOf, installCatalog, setCrowdedScene } from '../support/property/world';
import { randomWrite } from '../support/property/writes';

const { sql } = useDatabase();

beforeAll(() => installCatalog(sql, { withAdministration: false }));

/** What a scene lacks: members who hold nothing, longer chains, and delegations that have lost their backing. */
const WEIGHTS: Weights = {
  'update organization_members': 4,
  'update permissions': 2,
  'insert permission_implications': 2,
  'update roles': 2,
  'insert role_permissions': 2,
  'insert group_members': 2,
  'insert group_role_assignments': 2,
  'delete user_role_assignments': 1,
  'insert delegations': 2,
};

/** All that a reply can hold. The property must meet each, or it would pass for want of cases. */
const VARIETIES = [
  ...['not_member', 'suspended', 'portal', 'no_grant'].map((kind) => `${kind} in_force`),
  ...['role', 'allow', 'delegation', 'deny'].flatMap((kind) =>
    ['in_force', 'ended', 'not_started', 'elsewhere'].map((state) => `${kind} ${state}`),
  ),
  ...['role', 'allow', 'delegation'].map((kind) => `${kind} overruled`),
  'delegation unbacked',
  'group role base_role permission permission',
];

const varietiesOf = ({ kind, state, chain }: Reason) => [`${kind} ${state}`, chain.map((link) => link.kind).join(' ')];

test(
  'every explanation and every list of holders says what the model says, for reasons that are true and complete',
  { timeout: TIMEOUT },
  async ({ annotate }) => {
    const met = new Set<string>();
    const counts = { explanations: 0, lists: 0 };

    await forScenarios({ runs: 16, length: 16, weights: WEIGHTS }, (scene, steps) =>
      Session.run(sql, async (session) => {
        await setCrowdedScene(session, scene);
        for (const { kind, dice } of steps)
          await session.attempt(randomWrite(kind, contextOf(session, dice), { several: 0.2 }));

        const { state } = session;
        const users = state.users.map(({ id }) => id);
        const asker = scene.pick(users) ?? '';
        const everyones = await explain(session.sql, state, users);
        const own = await session.as(asker, () => explain(session.sql, state, [asker]));
        const explained = sumUp([compareExplanations(state, everyones), compareExplanations(state, own, asker)]);
        const listed = await compareHolders(session.sql, state);
        expect([...explained.differences, ...listed.differences].join('\n')).toBe('');

        for (const variety of everyones.flatMap(({ reasons }) => reasons.flatMap(varietiesOf))) met.add(variety);
        counts.explanations += explained.comparisons;
        counts.lists += listed.comparisons;
      }),
    );

    expect(VARIETIES.filter((variety) => !met.has(variety))).toEqual([]);
    await annotate(`${counts.explanations} explanations, ${counts.lists} lists of holders`);
  },
);
