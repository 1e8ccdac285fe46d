import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import type { Preview, PreviewLine } from '@/lib/access/preview';
import type { Named } from '@/lib/access/workspace';
import { listOf, personName } from '@/lib/ui/text';

const NAMES_SHOWN = 5;
const PERMISSIONS_SHOWN = 8;

function placeOf({ projects, except }: PreviewLine): string {
  const names = (places: Named[]): string =>
    listOf(
      places.slice(0, NAMES_SHOWN).map(({ name }) => name),
      places.length,
    );
  if (projects) return `in ${names(projects)}`;
  return except.length > 0 ? `organization-wide, except in ${names(except)}` : 'organization-wide';
}

function Windows({ windows }: Pick<PreviewLine, 'windows'>): ReactNode {
  return windows.map(({ starts_at, expires_at }, index) => (
    <span key={starts_at}>
      {index > 0 ? ' and' : (starts_at || expires_at) && ','}
      {starts_at && (
        <>
          {' '}
          from <Time value={starts_at} edge="start" />
        </>
      )}
      {expires_at && (
        <>
          {' '}
          until <Time value={expires_at} edge="end" />
        </>
      )}
    </span>
  ));
}

function Line({ line }: { line: PreviewLine }): ReactNode {
  const { effect, members, member_count, permissions } = line;
  const isGain = effect === 'gain';
  const Icon = isGain ? Plus : Minus;
  const badges = (shown: PreviewLine['permissions']): ReactNode => (
    <div className="mt-1 flex flex-wrap gap-1">
      {shown.map(({ key, description }) => (
        <Badge key={key} title={key} variant={isGain ? 'default' : 'destructive'}>
          {description}
        </Badge>
      ))}
    </div>
  );
  const rest = permissions.slice(PERMISSIONS_SHOWN);
  return (
    <li className="flex gap-2">
      <Icon className={`mt-0.5 size-4 shrink-0 ${isGain ? 'text-primary' : 'text-destructive'}`} />
      <div className="min-w-0 wrap-anywhere">
        <span className="font-medium">
          {listOf(
            members.map(({ name }) => personName({ name, email: null })),
            member_count,
          )}
        </span>{' '}
        {isGain ? 'gain' : 'lose'}
        {member_count === 1 && 's'} {placeOf(line)}
        <Windows windows={line.windows} />:{badges(permissions.slice(0, PERMISSIONS_SHOWN))}
        {rest.length > 0 && (
          <details>
            <summary className="cursor-pointer py-1 text-xs text-muted-foreground">
              {rest.length.toLocaleString('en')} more
            </summary>
            {badges(rest)}
          </details>
        )}
      </div>
    </li>
  );
}

export function PreviewLines({ preview: { changes, total, gaining, losing } }: { preview: Preview }): ReactNode {
  if (total === 0) return <p>Nobody gains or loses a permission.</p>;
  return (
    <>
      <ul className="space-y-2.5">
        {changes.map((line, index) => (
          <Line key={index} line={line} />
        ))}
      </ul>
      {total > changes.length && (
        <p>
          And {(total - changes.length).toLocaleString('en')} more like these. In all, {gaining.toLocaleString('en')}{' '}
          gain something and {losing.toLocaleString('en')} lose something.
        </p>
      )}
    </>
  );
}
