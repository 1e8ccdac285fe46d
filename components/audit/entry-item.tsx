import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { Time } from '@/components/ui/time';
import { changesOf } from '@/lib/audit/changes';
import type { NamedFilter } from '@/lib/audit/choices';
import type { Entry } from '@/lib/audit/entry';
import { NO_USER } from '@/lib/audit/filters';
import { sentenceOf } from '@/lib/audit/sentence';
import { listHref } from '@/lib/ui/list-href';
import { PhraseText } from './phrase-text';

const SIDES = { before: 'Before', after: 'After' } as const;

function BeforeAndAfter({ entry }: { entry: Entry }): ReactNode {
  const changes = changesOf(entry);
  const sides = (['before', 'after'] as const).filter((side) => entry[side]);
  return (
    changes.length > 0 && (
      <table className="w-full max-w-2xl table-fixed text-left text-[13px] wrap-anywhere [&_:is(th,td)]:py-1 [&_:is(th,td)]:pr-3 [&_:is(th,td)]:align-top [&_time]:whitespace-normal">
        <thead className="text-xs text-muted-foreground">
          <tr>
            <th scope="col" className="w-24 font-medium sm:w-40">
              Field
            </th>
            {sides.map((side) => (
              <th key={side} scope="col" className="font-medium">
                {SIDES[side]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {changes.map((change, index) => (
            <tr key={index} className="border-t">
              <th scope="row" className="font-normal text-muted-foreground">
                {change.label}
              </th>
              {sides.map((side) => (
                <td key={side}>
                  {change[side] ? (
                    <PhraseText phrase={[change[side]]} />
                  ) : (
                    <span className="text-muted-foreground">None</span>
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    )
  );
}

interface EntryItemProps {
  entry: Entry;
  /** The list's filters, as URL parameters. */
  params: Record<string, string>;
  /** The filters that the list offers. */
  offered: readonly NamedFilter[];
}

/** These also reach people whom the pickers cannot list, such as an admin who is not on a project's team. */
function Narrowing({ entry: { actor_id, member_id, project_id, labels }, params, offered }: EntryItemProps): ReactNode {
  const choices: Record<NamedFilter, [id: string | null, label: string | undefined]> = {
    actor: actor_id ? [actor_id, labels.actor && `by ${labels.actor}`] : [NO_USER.id, 'by the service or SQL'],
    member: [member_id, labels.member && `about ${labels.member}`],
    project: [project_id, labels.project && `in ${labels.project}`],
  };
  return (
    <p className="flex flex-wrap gap-x-4 text-xs wrap-anywhere empty:hidden">
      {offered.map((filter) => {
        const [id, label] = choices[filter];
        if (!id || !label || params[filter] === id) return null;
        return (
          <Link key={filter} href={listHref(params, { [filter]: id })} className="py-1 text-primary hover:underline">
            Only changes {label}
          </Link>
        );
      })}
    </p>
  );
}

export function EntryItem(props: EntryItemProps): ReactNode {
  const { entry } = props;
  return (
    <li>
      <details className="group">
        <summary className="flex cursor-pointer list-none gap-2 px-3 py-2.5 -outline-offset-2 hover:bg-sidebar [&::-webkit-details-marker]:hidden">
          <ChevronRight className="mt-0.5 size-4 shrink-0 text-muted-foreground group-open:rotate-90" />
          <span className="grid min-w-0 flex-1 grid-cols-1 items-baseline gap-x-6 gap-y-0.5 md:grid-cols-[1fr_auto]">
            <span className="wrap-anywhere">
              <PhraseText phrase={sentenceOf(entry)} />
              {entry.reason && <span className="block text-[13px] text-muted-foreground"> Reason: {entry.reason}</span>}
            </span>{' '}
            <span className="text-xs text-muted-foreground tabular-nums">
              <Time value={entry.occurred_at} edge="moment" />
            </span>
          </span>
        </summary>
        <div className="grid grid-cols-1 gap-2 pr-3 pb-3 pl-9">
          <BeforeAndAfter entry={entry} />
          <Narrowing {...props} />
        </div>
      </details>
    </li>
  );
}
