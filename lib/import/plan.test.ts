import { deflateRawSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { csvLines } from '@/lib/spreadsheet/write';
import { unzip, zipUncompressed } from '@/lib/spreadsheet/zip';
import { labelsOf } from './names';
import { planImport } from './plan';

const named = (key, name, more = {}) => ({ id: key, key, name, ...more });
const directory = {
  timeZone: 'Europe/Berlin',
  roles: [
    named('member', 'Member', { scope: 'organization' }),
    named('line_producer', 'Line Producer', { scope: 'project' }),
    named('crew', 'Crew, Second Unit', { scope: 'project' }),
  ],
  projects: [named('alpha', 'Été'), named('beta', 'Pilot'), named('gamma', 'Pilot')],
};

const plan = (file, choices = {}) => planImport(Buffer.from(file), directory, choices);
async function entries(file, choices = {}) {
  const planned = await plan(file, choices);
  expect(planned.errors).toEqual([]);
  return planned.entries.map((each) => [each.email, each.name, each.role?.key, each.project?.key, each.expiresAt]);
}
const errors = async (file, choices = {}) =>
  (await plan(file, choices)).errors.map(({ row, message }) => `${row}: ${message}`);

const HEADER = ['email', 'name', 'role', 'project', 'expires'];
const ROWS = [
  ['zoe@example.test', 'Zoë O’Müller', 'Line Producer', 'alpha', '2027-06-30'],
  ['jose@example.test', 'García, José', 'crew', 'beta', '2027-03-04'],
  ['ann@example.test', 'Ann', 'Member', '', ''],
];
const EXPECTED = [
  ['zoe@example.test', 'Zoë O’Müller', 'line_producer', 'alpha', '2027-06-30T22:00:00Z'],
  ['jose@example.test', 'García, José', 'crew', 'beta', '2027-03-04T23:00:00Z'],
  ['ann@example.test', 'Ann', 'member', undefined, null],
];
const CLEAN = csvLines([HEADER, ...ROWS]);
const joined = (separator, quote = '') =>
  [HEADER, ...ROWS].map((row) => row.map((cell) => quote + cell + quote).join(separator)).join('\n');
const windows1252 = (text) => Buffer.from(text.replaceAll('’', '\x92'), 'latin1');

describe('a text file', () => {
  test.each(
    Object.entries({
      'as it is': CLEAN,
      'with a byte-order mark': `\uFEFF${CLEAN}`,
      'with a mark before a quoted header': `\uFEFF${joined(',', '"')}`,
      'in UTF-16': Buffer.from(`\uFEFF${joined('\t')}`, 'utf16le'),
      'in UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le'),
      'in big-endian UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16(),
      'in big-endian UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
      'in Windows-1252': windows1252(CLEAN),
      'in UTF-8 with a Windows-1252 row': Buffer.concat([
        Buffer.from(csvLines([HEADER, ROWS[0]])),
        windows1252(csvLines(ROWS.slice(1))),
      ]),
      'with separate accents': CLEAN.normalize('NFD'),
      'with semicolons': joined(';'),
      'with spaces around quoted cells': joined(' , ', '"'),
      'with a sep= line': `sep=^\r\n${joined('^')}`,
      'with old Mac line ends': CLEAN.replaceAll('\r\n', '\r'),
      'with mixed line ends': CLEAN.replace('\r\n', '\n'),
      'with a title and details': `Members, June\nExported by;it@example.test\n\n${joined(';')}`,
      'with blank rows': `\n${CLEAN.replace('\r\n', '\r\n\r\n  \r\n')},,,,\r\n`,
      'joined from two files': csvLines([HEADER, ROWS[0], HEADER, ...ROWS.slice(1)]),
      'with other columns, in another order': csvLines([HEADER, ...ROWS].map((row) => ['x', ...row.toReversed()])),
      'with loose headers': csvLines([
        [' E-Mail ', 'Full_Name', 'ROLE', 'Project name', 'End date (optional)'],
        ...ROWS,
      ]),
      'in other letter cases': CLEAN.replace('zoe@example', 'Zoe@EXAMPLE').replace(
        'Line Producer,alpha',
        'LINE-PRODUCER,ÉTÉ',
      ),
      'with no-break spaces': CLEAN.replaceAll(' ', '\u00a0'),
      'with dates day first': CLEAN.replace('2027-06-30', '30.06.2027').replace('2027-03-04', '04.03.2027'),
      'with dates month first': CLEAN.replace('2027-06-30', '6/30/27').replace('2027-03-04', '3/4/27'),
    }),
  )('%s gives the clean file’s result', async (_, file) => {
    expect(await entries(file)).toEqual(EXPECTED);
  });

  test.each([
    ['windows-1251', 'c0ededE0', 'Анна'],
    ['gbk', 'd5c5ceb0', '张伟'],
    ['shift_jis', '93639286', '田中'],
    ['macintosh', '4a6f738e', 'José'],
  ])('in %s is not guessed at, and is read once that is said', async (encoding, hex, name) => {
    const file = Buffer.concat([Buffer.from('email,name\na@example.test,'), Buffer.from(hex, 'hex')]);
    await expect(plan(file)).rejects.toMatchObject({ field: 'encoding', message: expect.stringContaining('line 2') });
    expect((await plan(file, { encoding })).entries[0].name).toBe(name);
  });

  test('with an unclosed quotation mark is refused, since it would lose the rows below', async () => {
    await expect(plan('email,name\na@example.test,"Ann\nb@example.test,Bob')).rejects.toThrow('Row 2');
  });

  test('can be a bare list of addresses', async () => {
    const planned = await plan('Ann Lee <Ann@example.test>\nmailto:bob@example.test\n');
    expect(planned.entries).toMatchObject([
      { email: 'ann@example.test', name: 'Ann Lee' },
      { email: 'bob@example.test' },
    ]);
  });

  test('gives back names that the export guarded against formulas', async () => {
    const names = ['=HYPERLINK("x")', '+1', '-Ann', '@bob', "'=quoted", "'t Hooft", 'a;=1', 'Two  spaces'];
    const file = csvLines([['email', 'name'], ...names.map((name, index) => [`${index}@example.test`, name])]);
    expect((await plan(file)).entries.map(({ name }) => name)).toEqual(names);
  });
});

describe('a workbook', () => {
  const date = (day) => ({ value: new Date(day), type: Date, format: 'dd/mm/yyyy' });
  const table = [HEADER, ...ROWS.map((row) => [...row.slice(0, 4), row[4] ? date(row[4]) : null])];
  const workbook = (content) => writeXlsxFile(content).toBuffer();
  async function edited(path, edit) {
    const files = unzip(await workbook(table), /./);
    return zipUncompressed(files.set(path, Buffer.from(edit(files.get(path).toString()))));
  }
  const withSheet = (edit) => edited('xl/worksheets/sheet1.xml', edit);

  test('gives the same result, from the sheet that has the members', async () => {
    const file = await workbook([
      { sheet: 'Notes', data: [['Name'], ['Fill in the next sheet.']] },
      { sheet: 'People', data: [['Our members'], [], ...table] },
    ]);
    expect(await entries(file)).toEqual(EXPECTED);
    await expect(plan(file, { sheet: 'Staff' })).rejects.toThrow('only “Notes”, “People”');
  });

  test('gives a merged project to each of its rows, not every project to the later ones', async () => {
    const file = await withSheet((xml) =>
      xml
        .replace(/<c r="D3".*?<\/c>/, '')
        .replace('</sheetData>', '$&<mergeCells><mergeCell ref="D2:D3"/></mergeCells>'),
    );
    expect((await entries(file))[1][3]).toBe('alpha');
  });

  test('does not take a formula’s error for no end', async () => {
    const file = await withSheet((xml) => xml.replace(/<c r="E2".*?<\/c>/, '<c r="E2" t="e"><v>#N/A</v></c>'));
    expect(await errors(file)).toEqual([expect.stringContaining('2: “#N/A” is not a date')]);
  });

  test('is refused when one far cell makes it huge', async () => {
    const far = '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>$&';
    await expect(plan(await withSheet((xml) => xml.replace('</sheetData>', far)))).rejects.toThrow('too many cells');
  });

  test('is refused when it unpacks to more than it claims', async () => {
    const file = zipUncompressed(
      new Map([['xl/workbook.xml', deflateRawSync(Buffer.alloc(101 * 2 ** 20), { level: 1 })]]),
    );
    file.writeUInt16LE(8, file.lastIndexOf('PK\x01\x02') + 10);
    await expect(plan(file)).rejects.toThrow('more than 100 MB');
  });

  test('is refused in plain words when it is cut short, or is an old .xls', async () => {
    await expect(plan((await workbook(table)).subarray(0, 900))).rejects.toThrow('damaged');
    await expect(plan(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).rejects.toThrow('Save it as .xlsx');
  });
});

test('each error names its row as a spreadsheet numbers it, and the value', async () => {
  const file = `Title\n\n${HEADER}\nnobody,,Grip,,\n\na@example.test,,Member,alpha,\nb@example.test,,crew,Pilot,03/04/2027
c@example.test,Lee, Ann,crew,alpha,2027-06-30\nd@example.test,,,alpha,`;
  expect(await errors(file)).toEqual([
    '4: “nobody” is not an email address.',
    '4: There is no role “Grip”.',
    '6: Member is an organization role, so its project must be empty.',
    '7: “Pilot” could be the project beta or gamma.',
    expect.stringContaining('7: “03/04/2027” could be'),
    expect.stringContaining('8: This row has more cells than the header.'),
    '9: This row has a project, but no role.',
  ]);
});

test('dates that disagree on their order settle nothing', async () => {
  const file = 'email,role,expires\na@x.test,crew,30/06/2027\nb@x.test,crew,06/30/2027\nc@x.test,crew,03/04/2027';
  expect(await errors(file)).toEqual([expect.stringContaining('4: “03/04/2027” could be')]);
});

test('an old system’s headers and names can be mapped', async () => {
  const file = 'Login,First name,Surname,Level,Show,Off\na@x.test,Ann,Lee,LP,S1,2027-06-30\nb@x.test,Bob,,guest,,';
  const columns = { role: 'level', project: 'Show', expires: 'Off' };
  expect((await plan(file)).reading.notes).toEqual(['Columns that are not imported: “Level”, “Show”, “Off”.']);
  expect((await plan(file, { columns })).reading.unmatched).toEqual({ roles: ['LP', 'guest'], projects: ['S1'] });
  expect(await entries(file, { columns, roles: { lp: 'Line Producer', Guest: '' }, projects: { S1: 'beta' } })).toEqual(
    [
      ['a@x.test', 'Ann Lee', 'line_producer', 'beta', '2027-06-30T22:00:00Z'],
      ['b@x.test', 'Bob', undefined, undefined, null],
    ],
  );
});

test('a cell can list roles and projects, and a name with a comma is still one name', async () => {
  const file =
    'email,role,project\na@x.test,crew; line producer,"alpha, beta"\nb@x.test,"Crew, Second Unit",All projects';
  expect((await entries(file)).map(([, , role, project]) => `${role} ${project}`)).toEqual([
    'crew alpha',
    'crew beta',
    'line_producer alpha',
    'line_producer beta',
    'crew undefined',
  ]);
});

test('the export calls a project by its slug where its name would not find it', () => {
  expect([...labelsOf(directory.projects).values()]).toEqual(['Été', 'beta', 'gamma']);
});

test('50,000 rows are read, and one more, or a byte over 10 MB, is refused', async () => {
  const file = (count) => `email\n${'a@example.test\n'.repeat(count)}`;
  expect((await plan(file(50_000))).entries).toHaveLength(50_000);
  await expect(plan(file(50_001))).rejects.toThrow('at most 50,000 rows');
  await expect(plan(Buffer.alloc(10 * 2 ** 20 + 1, 'a'))).rejects.toThrow('at most 10 MB');
  await expect(plan('')).rejects.toThrow('empty');
  await expect(plan('email,name\n')).rejects.toThrow('no rows below its header');
}, 20_000);
