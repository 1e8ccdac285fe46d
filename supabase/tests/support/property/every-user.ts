/**
 * Compares each user's facts, and what the public functions tell them, with the model. Most writes leave most
 * users alone, so the engine is asked again only when a row that its answers are read from has changed.
 * The model always answers afresh, so a fact that should have changed and has not still shows.
 */
import { rowsOf, scopesOf } from '../model';
import {
  type Answer,
  askHelpers,
  compareAnswers,
  compareHelpers,
  type Replies,
  storedAnswers,
  sumUp,
} from './comparison';
import type { Session } from './session';
import { INSTANTS } from './timeline';

type Said = { answers: Answer[]; replies: Replies | undefined };

const saidBySession = new WeakMap<Session, Map<string, Said>>();

export async function compareEveryUser(session: Session) {
  const { sql, state } = session;
  const saidBefore = saidBySession.get(session);
  const saidNow = new Map<string, Said>();
  const users = await sql<{ id: string; facts: string | null }[]>`
    select id, (select string_agg(fact::text, '' order by fact::text) from user_effective_permissions fact where user_id = users.id) as facts
    from auth.users`;

  const parts = [];
  for (const { id, facts } of users) {
    const { memberships, assignments } = rowsOf(state, id);
    const basis = JSON.stringify([id, facts, memberships, assignments, scopesOf(state), state.permissions]);
    const said = saidBefore?.get(basis) ?? {
      answers: await storedAnswers(sql, INSTANTS, id),
      replies: await session.as(id, () => askHelpers(sql, state)),
    };
    saidNow.set(basis, said);
    parts.push(compareAnswers(state, said.answers), compareHelpers(state, id, said.replies));
  }
  saidBySession.set(session, saidNow);
  return sumUp(parts);
}
