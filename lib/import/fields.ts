/** What a column can hold, and the headers that say so, best first. Case, accents and punctuation do not count. */
export const FIELDS = {
  email: {
    label: 'Email',
    headers:
      'email, email address, emails, mail, mail address, work email, user email, member email, primary email, business email, ' +
      'email id, e-mail-adresse, adresse e-mail, courriel, correo, correo electrónico',
  },
  name: {
    label: 'Name',
    headers: 'name, full name, display name, member name, employee name, person, nom complet, nombre, nome, naam',
  },
  first_name: { label: 'First name', headers: 'first name, given name, forename, first, vorname, prénom' },
  last_name: { label: 'Last name', headers: 'last name, family name, surname, last, nachname, nom, apellidos' },
  role: {
    label: 'Role',
    headers:
      'role, roles, role name, role key, user role, member role, access role, project role, access level, rolle, rol',
  },
  project: { label: 'Project', headers: 'project, projects, project name, project slug, projekt, projet, proyecto' },
  expires: {
    label: 'End date',
    headers:
      'expires, expires at, expires on, expiry, expiry date, expiration, expiration date, expire, expire date, end date, end, ' +
      'ends, ends at, ends on, until, valid until, valid to, valid through, access until, access ends, access expires, ' +
      'last day, enddatum, gültig bis, date de fin, fecha de fin',
  },
  starts: {
    label: 'Start date',
    headers: 'starts, starts at, starts on, start date, start, valid from, startdatum, gültig ab',
  },
  status: { label: 'Status', headers: 'status, account status, member status' },
  kind: { label: 'Kind', headers: 'kind, member kind' },
  via_group: { label: 'Through a group', headers: 'via group' },
} as const;

export type Field = keyof typeof FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as Field[];
