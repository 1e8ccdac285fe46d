import { beforeAll, expect, test } from 'vitest';
import { useDatabase } from '../support/database';
import { breaches, DenyAuthors } from '../support/property/administration';
import { type Attempt, attemptsFor, setScene } from '../support/property/attempts';
import { compareFacts } from '../support/property/comparison';
import { forScenarios, Tally, TIMEOUT, type Weights } from '../support/property/runs';
import { Session } from '../support/property/session';
import { integrityFaults } from '../support/property/state';
import { installCatalog } from '../support/property/world';

const { sql } = useDatabase();

beforeAll(() => installCatalog(sql, { withAdministration: true }));

const WEIGHTS: Weights = {
  'insert organizations': 2,
  'update organizations': 3,
  'insert projects': 2,
  'delete projects': 2,
  'insert organization_members': 2,
  'update organization_members': 8,
  'delete organization_members': 2,
  'insert roles': 4,
  'update roles': 8,
  'delete roles': 3,
  'insert role_permissions': 6,
  'update role_permissions': 4,
  'delete role_permissions': 2,
  'insert user_role_assignments': 12,
  'update user_role_assignments': 12,
  'delete user_role_assignments': 4,
  'insert groups': 3,
  'update groups': 2,
  'delete groups': 4,
  'insert group_members': 13,
  'delete group_members': 5,
  'insert group_role_assignments': 12,
  'update group_role_assignments': 8,
  'delete group_role_assignments': 4,
  'insert user_permission_overrides': 14,
  'update user_permission_overrides': 16,
  'delete user_permission_overrides': 8,
  'insert delegations': 6,
  'update delegations': 5,
  'delete delegations': 3,
};

/** Whether the write got through. */
async function judge(session: Session, authors: DenyAuthors, { actor, write, objections }: Attempt) {
  const before = session.state;
  const { count, refusal, left_trace } = await session.attempt(write, actor);

  if (objections) {
    const verdicts = `the engine: ${refusal ?? `${count} rows`}; the model: ${objections.join(', ') || 'no objection'}`;
    expect(count > 0, verdicts).toBe(objections.length === 0);
  }
  // An error rolls the statement back whole. One that only matched no row could still have fired a trigger.
  if (refusal) return false;
  if (count === 0) {
    expect(JSON.stringify(session.state)).toBe(JSON.stringify(before));
    expect(left_trace).toBe(false);
    return false;
  }
  const change = { actor, table: write.table, before, after: session.state };
  expect([...integrityFaults(change.after), ...breaches(change, authors)].join('\n')).toBe('');
  authors.record(change);
  return true;
}

test(
  'every write that a signed-in user gets through obeys the rules of administration, the rest change nothing, and groups refuse no more than the rules do',
  { timeout: TIMEOUT },
  async ({ annotate }) => {
    const tally = new Tally(WEIGHTS);
    const predicted = new Tally(WEIGHTS);

    await forScenarios({ runs: 18, length: 300, weights: WEIGHTS }, (scene, steps) =>
      Session.run(sql, async (session) => {
        await setScene(session, scene);
        const authors = new DenyAuthors();
        for (const { kind, dice } of steps) {
          for (const attempt of attemptsFor(kind, dice, session.state)) {
            const isAccepted = await judge(session, authors, attempt);
            tally.record(attempt.write.kind, isAccepted);
            if (attempt.objections) predicted.record(attempt.write.kind, isAccepted);
          }
        }
        expect((await compareFacts(session.sql, session.state)).differences.join('\n')).toBe('');
      }),
    );

    expect(tally.rarely('accepted', 0.08)).toEqual([]);
    expect(tally.rarely('refused', 0.08)).toEqual([]);
    await annotate(`${tally}; of those to groups, as the model predicted: ${predicted}`);
  },
);
