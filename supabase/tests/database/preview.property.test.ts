import { beforeAll, expect, test } from 'vitest';
import { useDatabase } from '../support/database';
import { setScene } from '../support/property/attempts';
import { type Call, type CallKind, callText, previewText, randomCall } from '../support/property/calls';
import { compareFacts } from '../support/property/comparison';
import { comparePreview, type Preview } from '../support/property/previews';
import { forScenarios, Tally, TIMEOUT, type Weights } from '../support/property/runs';
import { Session } from '../support/property/session';
import { installCatalog } from '../support/property/world';

const { sql } = useDatabase();

beforeAll(() => installCatalog(sql, { withAdministration: true }));

const WEIGHTS: Weights<CallKind> = {
  update_role: 5,
  delete_role: 3,
  'assign_role to members': 5,
  'assign_role to groups': 5,
  'remove_assignment of a member': 2,
  'remove_assignment of a group': 3,
  set_override: 6,
  lift_override: 3,
  add_group_members: 5,
  remove_group_member: 3,
  delete_group: 3,
  set_member_status: 3,
  remove_member: 2,
  'remove_member to leave': 2,
  end_delegation: 3,
};

/** Previews a call and then makes it. Nothing, if both were refused. */
async function previewAndSave(session: Session, call: Call) {
  const before = session.state;
  const previewed = await session.attempt({ text: previewText(call) }, call.actor);
  if (!previewed.refusal) {
    expect(JSON.stringify(session.state)).toBe(JSON.stringify(before));
    expect(previewed.left_trace).toBe(false);
  }

  const saved = await session.attempt({ text: callText(call) }, call.actor);
  expect(previewed.refusal).toBe(saved.refusal);
  if (saved.refusal) return undefined;

  const preview: Preview = JSON.parse(previewed.reply ?? '');
  const { comparisons, differences } = comparePreview(preview, call, before, session.state);
  expect(differences.join('\n')).toBe('');
  return { comparisons, lines: preview.total };
}

test(
  'a preview saves nothing, and shows what the change then does or is refused for the same reason',
  { timeout: TIMEOUT },
  async ({ annotate }) => {
    const tally = new Tally(WEIGHTS);
    const withLines = new Set<string>();
    let comparisons = 0;

    await forScenarios({ runs: 14, length: 70, weights: WEIGHTS }, (scene, steps) =>
      Session.run(sql, async (session) => {
        await setScene(session, scene);
        for (const { kind, dice } of steps) {
          const result = await previewAndSave(session, randomCall(kind, dice, session.state));
          tally.record(kind, result !== undefined);
          comparisons += result?.comparisons ?? 0;
          if (result?.lines) withLines.add(kind);
        }
        expect((await compareFacts(session.sql, session.state)).differences.join('\n')).toBe('');
      }),
    );

    expect(tally.rarely('accepted', 0.1)).toEqual([]);
    expect(tally.rarely('refused', 0.05)).toEqual([]);
    expect(Object.keys(WEIGHTS).filter((kind) => !withLines.has(kind))).toEqual([]);
    await annotate(`${tally}; ${comparisons} comparisons`);
  },
);
