export type Edge = 'start' | 'end' | 'day' | 'moment';

/**
 * An instant as the forms took it: a window that starts or ends between two days shows as the first or last
 * day that it covers, and any other with its time. A moment always has its time.
 */
export function formatInstant(iso: string, edge: Edge, timeZone: string): string {
  const instant = Date.parse(iso);
  if (Number.isNaN(instant)) return iso.startsWith('-') ? 'always' : 'never';
  const dayOf = (time: number): string => new Date(time).toLocaleDateString('en-GB', { dateStyle: 'medium', timeZone });
  if (edge === 'day') return dayOf(instant);
  if (edge !== 'moment' && dayOf(instant - 1) !== dayOf(instant)) return dayOf(edge === 'end' ? instant - 1 : instant);
  return `${dayOf(instant)}, ${new Date(instant).toLocaleTimeString('en-GB', { timeStyle: 'short', timeZone })}`;
}
