import type { ReactNode } from 'react';
import { Titled, type Column } from '@/components/data-table/rows';
import { Section } from '@/components/shell/page-header';
import { Alert } from '@/components/ui/alert';
import { Badge } from '@/components/ui/badge';
import type { RowError } from '@/lib/import/entries';
import type { ReportView } from '@/lib/import/mutations';
import { countChanges, OUTCOMES, summarize } from '@/lib/import/outcomes';
import type { ReportLine } from '@/lib/import/report';
import { formatInstant } from '@/lib/time/format';
import { countOf } from '@/lib/ui/text';
import { PagedRows } from './paged-rows';

const ERROR_COLUMNS: Column<RowError>[] = [
  { header: 'Row', cell: ({ row }) => <span className="tabular-nums">{row}</span> },
  { header: 'Error', cell: ({ message }) => <span className="wrap-anywhere">{message}</span> },
];

function lineColumns(timeZone: string): Column<ReportLine>[] {
  const windowOf = ({ startsAt, expiresAt }: ReportLine): string[] => [
    ...(startsAt ? [`from ${formatInstant(startsAt, 'start', timeZone)}`] : []),
    ...(expiresAt ? [`until ${formatInstant(expiresAt, 'end', timeZone)}`] : []),
  ];
  return [
    { header: 'Row', kind: 'wide', cell: ({ row }) => <span className="tabular-nums">{row}</span> },
    { header: 'Person', cell: ({ name, email }) => <Titled title={name ?? email} detail={name && email} /> },
    {
      header: 'Role',
      cell: (line) =>
        line.role ? (
          <Titled title={line.role} detail={[line.project ?? 'Organization-wide', ...windowOf(line)].join(', ')} />
        ) : (
          <span className="text-muted-foreground">None</span>
        ),
    },
    {
      header: 'Change',
      cell: ({ outcome }) => (
        <Badge variant={OUTCOMES[outcome].isChange ? 'default' : 'outline'}>{OUTCOMES[outcome].label}</Badge>
      ),
    },
  ];
}

export function Preview({ report, timeZone }: { report: ReportView; timeZone: string }): ReactNode {
  const { reading, errors, errorCount, hasMoreErrors, lines, lineCount } = report;
  if (!reading.columns.email)
    return <Alert variant="destructive">No column of email addresses was found. Choose it above, under Email.</Alert>;

  const isIdle = errorCount === 0 && countChanges(report.counts) === 0;
  return (
    <>
      {reading.notes.length > 0 && (
        <Alert className="wrap-anywhere">
          {reading.notes.map((note) => (
            <p key={note}>{note}</p>
          ))}
        </Alert>
      )}
      {errorCount > 0 && (
        <Section title="Errors">
          <Alert variant="destructive">
            {`${hasMoreErrors ? 'At least ' : ''}${countOf(errorCount, 'error')}, so nothing can be imported yet. `}
            Correct the file and choose it again, or change how it is read.
          </Alert>
          <PagedRows noun="errors" columns={ERROR_COLUMNS} rows={errors} total={errorCount} />
        </Section>
      )}
      {lineCount > 0 && (
        <Section
          title={errorCount > 0 ? 'The other rows' : 'Preview'}
          description={
            <p role="status">
              {`${isIdle ? 'There is nothing to import: ' : ''}${summarize(report)}. Dates are in ${timeZone} time.`}
            </p>
          }
        >
          <PagedRows noun="rows" columns={lineColumns(timeZone)} rows={lines} total={lineCount} />
        </Section>
      )}
    </>
  );
}
