// An import's report, for people and for programs.
import { writeInstant } from '@/lib/import/dates';
import { countChanges, OUTCOMES, summarize } from '@/lib/import/outcomes';
import { remembering } from '@/lib/import/remembering';
import type { Report, ReportLine } from '@/lib/import/report';
import type { Delivery } from '@/lib/invitations/mail';
import { countOf } from '@/lib/ui/text';

const LINES_SHOWN = 50;

const HINTS: Record<string, string> = {
  unknown_role: 'Map an old role name with --role OLD=NEW.',
  unknown_project: 'Map an old project name with --project OLD=NEW.',
  missing_role: 'Name the column of roles with --column role=HEADER.',
  ambiguous_date: 'Give the date order with --date-order day-first or month-first.',
};

/** It has no row numbers but in its errors, so that the same members give the same report however they were saved. */
export function asJson(report: Report, { sent, unsent }: Delivery, timeZone: string): string {
  const { isApplied, invitations, counts, errors, hasMoreErrors } = report;
  const start = remembering((iso) => writeInstant(iso, 'start', timeZone));
  const end = remembering((iso) => writeInstant(iso, 'end', timeZone));
  const entries = report.lines.map(({ outcome, email, name, role, project, startsAt, expiresAt }) => ({
    ...{ outcome, email, name, role, project },
    ...{ starts: startsAt && start(startsAt), expires: expiresAt && end(expiresAt) },
  }));
  const outcome = { ok: errors.length === 0, applied: isApplied, errors, hasMoreErrors };
  return JSON.stringify(
    { ...outcome, timeZone, invitations, counts, entries, mailed: sent, unmailed: unsent },
    null,
    2,
  );
}

export function failureAsJson(reason: string, message: string): string {
  return JSON.stringify({ ok: false, applied: false, errors: [{ row: null, reason, message }] }, null, 2);
}

function describe({ outcome, email, role, project, startsAt, expiresAt }: ReportLine, timeZone: string): string {
  return [
    `  ${OUTCOMES[outcome].label} ${email}`,
    role && `as ${role} ${project ? `in ${project}` : 'organization-wide'}`,
    startsAt && `from ${writeInstant(startsAt, 'start', timeZone)}`,
    expiresAt && `until ${writeInstant(expiresAt, 'end', timeZone)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function asText(report: Report, { sent, unsent, problem }: Delivery, timeZone: string): string {
  const { errors, hasMoreErrors, isApplied } = report;
  if (errors.length > 0) {
    return [
      ...errors.map(({ row, message }) => `Row ${row}: ${message}`),
      `Nothing was imported: ${hasMoreErrors ? 'at least ' : ''}${countOf(errors.length, 'error')}.`,
      ...new Set(errors.flatMap(({ reason }) => HINTS[reason] ?? [])),
    ].join('\n');
  }
  const notable = report.lines.filter(({ outcome }) => outcome !== 'unchanged');
  const verdict = countChanges(report.counts) === 0 ? 'Nothing to import' : isApplied ? 'Imported' : 'Would import';
  return [
    ...notable.slice(0, LINES_SHOWN).map((line) => describe(line, timeZone)),
    ...(notable.length > LINES_SHOWN ? [`  and ${notable.length - LINES_SHOWN} more, which --json lists`] : []),
    `${verdict}: ${summarize(report)}.`,
    ...(sent > 0 ? [`Mailed ${countOf(sent, 'invitation')}.`] : []),
    ...(problem
      ? [
          `${countOf(unsent.length, 'invitation')} could not be mailed. ${problem} Pass on these links, shown only this once:`,
        ]
      : []),
    ...unsent.map(({ email, link }) => `  ${email}  ${link}`),
  ].join('\n');
}
