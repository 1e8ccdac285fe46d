import type { CsvRow } from '@/lib/spreadsheet/write';
import { changesOf } from './changes';
import { KINDS, type Entry, type Kind } from './entry';
import { phraseText } from './phrase';
import { actorName, sentenceOf } from './sentence';

export function csvHeader(timeZone: string): string[] {
  const about = ['Member', 'Role', 'Group', 'Project'];
  return [`Time (${timeZone})`, 'Actor', 'Event', 'Kind', 'Action', ...about, 'Before', 'After', 'Reason'];
}

/** Makes the row of an entry: what the page shows of it, and no more. */
export function csvRowIn(timeZone: string): (entry: Entry) => CsvRow {
  // Swedish dates are ISO 8601's. The offset tells apart the two hours that share a name when the clocks go back.
  const clock = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  const offsets = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  const timeOf = (instant: number): string =>
    clock.format(instant) + (offsets.format(instant).split('GMT')[1] || '+00:00');

  return (entry) => {
    const { member = null, role = null, group = null, project = null } = entry.labels;
    const changes = changesOf(entry);
    const side = (side: 'before' | 'after'): string =>
      changes
        .flatMap(({ label, [side]: value }) => (value ? `${label}: ${phraseText([value], timeZone)}` : []))
        .join('\n');
    return [
      timeOf(Date.parse(entry.occurred_at)),
      actorName(entry),
      phraseText(sentenceOf(entry), timeZone),
      KINDS[entry.kind as Kind],
      entry.action,
      member,
      role,
      group,
      project,
      side('before'),
      side('after'),
      entry.reason,
    ];
  };
}
