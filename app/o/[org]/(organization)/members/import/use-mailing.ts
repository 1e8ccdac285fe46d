import { useEffect, useRef, useState } from 'react';
import type { Scope } from '@/lib/access/scope';
import type { NewLink } from '@/lib/import/mutations';
import { mailAction } from './actions';

const BATCH = 25;

export interface Mailing {
  isRunning: boolean;
  done: number;
  sent: number;
  unsent: NewLink[];
  problem?: string;
}

async function mailAll(scope: Scope, links: NewLink[], report: (mailing: Mailing) => void): Promise<void> {
  const mailing: Mailing = { isRunning: true, done: 0, sent: 0, unsent: [] };
  while (mailing.done < links.length) {
    const batch = links.slice(mailing.done, mailing.done + BATCH);
    const result = await mailAction(scope, { tokens: batch.map(({ token }) => token) }).catch(() => undefined);
    // The next batch would only fail in the same way.
    if (!result?.ok || (result.delivery.sent === 0 && result.delivery.problem)) {
      mailing.problem = (result?.ok ? result.delivery.problem : result?.message) ?? 'The server did not answer.';
      mailing.unsent = mailing.unsent.concat(links.slice(mailing.done));
      break;
    }
    const { sent, unsent, problem } = result.delivery;
    mailing.done += batch.length;
    mailing.sent += sent;
    mailing.problem ??= problem;
    mailing.unsent = mailing.unsent.concat(batch.filter(({ email }) => unsent.some((each) => each.email === email)));
    report({ ...mailing });
  }
  report({ ...mailing, isRunning: false });
}

/** Mails an import's invitations, a few to a request, so that the admin sees how far it has come. */
export function useMailing(scope: Scope, links: NewLink[]): Mailing {
  const [mailing, setMailing] = useState<Mailing>({ isRunning: links.length > 0, done: 0, sent: 0, unsent: [] });
  const hasStarted = useRef(false);

  useEffect(() => {
    if (!hasStarted.current) void mailAll(scope, links, setMailing);
    hasStarted.current = true;
  }, [scope, links]);

  useEffect(() => {
    if (!mailing.isRunning) return;
    const warn = (event: BeforeUnloadEvent): void => event.preventDefault();
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [mailing.isRunning]);
  return mailing;
}
