/** Compares what `preview_change` said with the model, before and after the real change. */
import { holds, isOpen, rowsOf, type Scope, scopesOf, type State } from '../model';
import type { Call } from './calls';
import { type Comparison, describeAnswer, differ } from './comparison';
import { INSTANTS, NOW } from './timeline';

type Line = {
  effect: string;
  member_count: number;
  members: { id: string }[];
  permissions: { key: string }[];
  projects: { id: string }[] | null;
  except: { id: string }[];
  windows: { starts_at: string | null; expires_at: string | null }[];
};
export type Preview = { gaining: number; losing: number; sees_all: boolean; total: number; changes: Line[] };

type Cell = Scope & { effect: string; user_id: string; key: string; at: number };

const describeCell = (cell: Cell) => `${cell.effect} of ${cell.key} for ${describeAnswer(cell)}`;

const sees = (state: State, actor: string | undefined, scope: Scope) =>
  !actor ||
  ['members.access.view', ...(scope.project_id ? ['projects.view'] : [])].every((key) =>
    holds(state, actor, scope, key, NOW),
  );

const seesMember = (state: State, actor: string | undefined, user: string, organization_id: string) =>
  !actor ||
  actor === user ||
  [{ organization_id, project_id: null }, ...rowsOf(state, user).assignments].some(
    (scope) => scope.organization_id === organization_id && holds(state, actor, scope, 'members.view', NOW),
  );

/** A window with no start begins now. Instants that are past are tried too, since no line may speak of them. */
function instantsOf({ windows }: Line) {
  const parsed = windows.map(({ starts_at, expires_at }) => ({
    starts_at: starts_at ? Date.parse(starts_at) : NOW,
    expires_at: expires_at ? Date.parse(expires_at) : null,
  }));
  return INSTANTS.filter((at) => parsed.some((window) => isOpen(window, at)));
}

function expand(line: Line, organization_id: string, seen: Scope[]): Cell[] {
  const seenProjects = seen.flatMap(({ project_id }) => project_id ?? []);
  const places = line.projects?.map(({ id }) => id) ?? [
    null,
    ...seenProjects.filter((project) => !line.except.some(({ id }) => id === project)),
  ];
  const instants = instantsOf(line);
  return line.members.flatMap(({ id: user_id }) =>
    places.flatMap((project_id) =>
      line.permissions.flatMap(({ key }) =>
        instants.map((at) => ({ effect: line.effect, organization_id, project_id, user_id, key, at })),
      ),
    ),
  );
}

const AHEAD = INSTANTS.filter((at) => at >= NOW);

function changedCells(before: State, after: State, scopes: Scope[]): Cell[] {
  const cells = [];
  for (const { id: user_id } of before.users)
    for (const scope of scopes)
      for (const { key } of before.permissions)
        for (const at of AHEAD) {
          const is = holds(after, user_id, scope, key, at);
          if (is !== holds(before, user_id, scope, key, at))
            cells.push({ ...scope, effect: is ? 'gain' : 'loss', user_id, key, at });
        }
  return cells;
}

/** A preview must be true, complete for the members and scopes that its caller saw, and name no other scope. */
export function comparePreview(
  preview: Preview,
  { actor, organization }: Call,
  before: State,
  after: State,
): Comparison {
  const scopes = scopesOf(before).filter((scope) => scope.organization_id === organization);
  const seen = scopes.filter((scope) => sees(before, actor, scope));
  const changed = changedCells(before, after, seen);
  const isOwed = (cell: Cell) => seesMember(before, actor, cell.user_id, organization);

  const cells = preview.changes.flatMap((line) => expand(line, organization, seen));
  const said = cells.map(describeCell);
  const [saidOnce, happened] = [new Set(said), new Set(changed.map(describeCell))];
  const affected = (effect: string) =>
    new Set(cells.filter((cell) => cell.effect === effect).map((cell) => cell.user_id)).size;
  const summary = (...[gaining, losing, sees_all, total]: unknown[]) => [
    JSON.stringify({ gaining, losing, sees_all, total }),
  ];
  const isUnseen = ({ id }: { id: string }) => !seen.some(({ project_id }) => project_id === id);

  return {
    comparisons: before.users.length * seen.length * before.permissions.length * AHEAD.length,
    differences: [
      ...said.filter((cell) => !happened.has(cell)).map((cell) => `only the preview has a ${cell}`),
      ...changed
        .filter(isOwed)
        .map(describeCell)
        .filter((cell) => !saidOnce.has(cell))
        .map((cell) => `the preview lacks a ${cell}`),
      ...(said.length > saidOnce.size ? ['two lines say the same'] : []),
      ...(preview.changes.some((line) => line.except.some(isUnseen)) ? ['an exception names an unseen project'] : []),
      ...(preview.changes.some((line) => line.member_count !== line.members.length)
        ? ['a line miscounts its members']
        : []),
      ...differ(
        'the summary',
        summary(preview.gaining, preview.losing, preview.sees_all, preview.total),
        summary(affected('gain'), affected('loss'), seen.length === scopes.length, preview.changes.length),
      ),
    ],
  };
}
