import { defineAccess, type AccessExceptions } from './lib/access/define';

// The one source of permissions, system roles and the menu. After a change, run `npx gatehouse sync`.
//
// A project shows only to holders of projects.view, so let your own project permissions imply it.

const members = { module: 'Members', scope: 'project', administrative: true } as const;
const roles = { module: 'Roles', scope: 'organization', administrative: true } as const;
const projects = { module: 'Projects', scope: 'project', administrative: true } as const;
const settings = { module: 'Organization', scope: 'organization', administrative: true } as const;
const sensitive = { module: 'Sensitive data', scope: 'project', delegable: false } as const;
const fieldKeys = ['sensitive_data.view_pii', 'sensitive_data.view_payment_details'] as const;

// #region example
const people = { module: 'People', scope: 'organization' } as const;
const crew = { module: 'Crew', scope: 'project' } as const;
const production = { module: 'Production', scope: 'project' } as const;
const finance = { module: 'Finance', scope: 'project' } as const;
// Organization permissions, so that of the system roles only the owner holds them.
const breakGlass = { module: 'Finance', scope: 'organization', delegable: false } as const;
// #endregion

export default defineAccess({
  permissions: {
    'projects.view': { ...projects, description: 'Open the project', delegable: true },
    'projects.edit': { ...projects, description: 'Rename and archive the project', implies: ['projects.view'] },
    'projects.delete': { ...projects, description: 'Delete the project', implies: ['projects.view'] },
    'projects.create': { ...projects, scope: 'organization', description: 'Create projects' },

    'members.view': { ...members, description: 'See members and their roles' },
    'members.access.view': {
      ...members,
      description: 'See members’ overrides and permissions',
      implies: ['members.view'],
    },
    'members.invite': { ...members, description: 'Invite people', implies: ['members.view'] },
    'members.manage': { ...members, description: 'Manage members and assign roles', implies: ['members.access.view'] },
    'overrides.manage': { ...members, description: 'Set and lift overrides', implies: ['members.access.view'] },
    'delegations.create': { ...members, description: 'Lend own permissions to a colleague' },

    'reviews.manage': {
      ...members,
      description: 'Start and close access reviews',
      implies: ['members.access.view', 'projects.view'],
    },
    'duties.manage': {
      ...members,
      scope: 'organization',
      description: 'Declare which duties are kept apart',
      implies: ['members.access.view'],
    },

    'roles.view': { ...roles, description: 'See roles' },
    'roles.manage': { ...roles, description: 'Create, edit and delete roles', implies: ['roles.view'] },

    'settings.view': { ...settings, description: 'See settings' },
    'settings.manage': { ...settings, description: 'Change settings', implies: ['settings.view'] },
    'audit.view': {
      ...settings,
      scope: 'project',
      description: 'Read the audit log',
      implies: ['members.access.view', 'projects.view'],
    },

    'sensitive_data.view_pii': { ...sensitive, description: 'Read restricted personal details' },
    'sensitive_data.view_payment_details': { ...sensitive, description: 'Read restricted payment details' },
    'sensitive_data.project.view': {
      ...sensitive,
      description: 'See the project’s sensitive records',
      implies: fieldKeys,
    },
    'sensitive_data.project.mark': {
      ...sensitive,
      description: 'Mark the project’s records as sensitive',
      implies: ['sensitive_data.project.view'],
    },
    'sensitive_data.organization.view': {
      ...sensitive,
      scope: 'organization',
      description: 'See the organization’s sensitive records',
      implies: fieldKeys,
    },
    'sensitive_data.organization.mark': {
      ...sensitive,
      scope: 'organization',
      description: 'Mark the organization’s records as sensitive',
      implies: ['sensitive_data.organization.view'],
    },

    // #region example
    'entities.view': { ...people, description: 'See people and vendors' },
    'entities.edit': { ...people, description: 'Edit people and vendors', implies: ['entities.view'] },
    'contacts.manage': { ...people, description: 'Publish, edit and delete anyone’s contacts' },

    'crew.access': { ...crew, description: 'Use the Crew module', implies: ['projects.view'] },
    'crew.view': { ...crew, description: 'See the crew', implies: ['crew.access'] },
    'crew.edit': { ...crew, description: 'Edit the crew', implies: ['crew.view'] },
    'crew.rate.view': { ...crew, description: 'See day rates', implies: ['crew.view'] },
    'crew.rate.edit': { ...crew, description: 'Edit day rates', implies: ['crew.rate.view', 'crew.edit'] },

    'schedule.edit': { ...production, description: 'Edit the schedule', implies: ['projects.view'] },
    'scripts.view': { ...production, description: 'Read scripts', implies: ['projects.view'] },
    'scripts.edit': { ...production, description: 'Edit scripts', implies: ['scripts.view'] },

    'finance.access': { ...finance, description: 'Use the Finance module', implies: ['projects.view'] },
    'budgets.view': { ...finance, description: 'See budgets', implies: ['finance.access'] },
    'budgets.lines.view_assigned': { ...finance, description: 'See own budget lines', implies: ['budgets.view'] },
    'budgets.lines.view_all': {
      ...finance,
      description: 'See all budget lines',
      implies: ['budgets.lines.view_assigned'],
    },
    'budgets.create': { ...finance, description: 'Create budgets', implies: ['budgets.view'] },
    'budgets.edit': { ...finance, description: 'Edit budgets', implies: ['budgets.lines.view_all'] },
    'budgets.delete': { ...finance, description: 'Delete budgets', implies: ['budgets.edit'] },
    'transactions.view': { ...finance, description: 'See transactions', implies: ['finance.access'] },
    'transactions.create': {
      ...finance,
      description: 'Make and submit transactions',
      implies: ['transactions.view', 'budgets.lines.view_assigned'],
    },
    'transactions.approve': { ...finance, description: 'Approve transactions', implies: ['transactions.view'] },
    'transactions.reverse': { ...finance, description: 'Reverse transactions', implies: ['transactions.view'] },
    'transactions.approve_own': {
      ...breakGlass,
      description: 'Approve own transactions (break-glass)',
      implies: ['transactions.approve'],
    },
    'transactions.reverse_own': {
      ...breakGlass,
      description: 'Reverse own transactions (break-glass)',
      implies: ['transactions.reverse'],
    },
    'approvals.configure': {
      ...finance,
      description: 'Choose who approves',
      implies: ['transactions.view'],
      delegable: false,
    },
    'payments.view': { ...finance, description: 'See payments', implies: ['transactions.view'] },
    'payments.create': { ...finance, description: 'Record payments', implies: ['payments.view'] },
    'billing.view': { ...finance, description: 'See customer invoices', implies: ['finance.access'] },
    'billing.edit': { ...finance, description: 'Edit customer invoices', implies: ['billing.view'] },
    // #endregion
  },

  roles: {
    owner: {
      name: 'Owner',
      description: 'Holds every permission, in every project.',
      scope: 'organization',
      rank: 1,
      permissions: 'all',
      inheritable: false,
      forCreator: true,
    },
    manager: {
      name: 'Manager',
      description: 'Runs members, settings and every project, but does not edit roles.',
      scope: 'organization',
      rank: 20,
      base: 'project_manager',
      permissions: [
        'settings.manage',
        'projects.create',
        'roles.view',
        'reviews.manage',
        // #region example
        'entities.edit',
        'contacts.manage',
        // #endregion
      ],
    },
    member: {
      name: 'Member',
      description: 'Sees colleagues and settings, and no project until assigned to one.',
      scope: 'organization',
      rank: 900,
      permissions: ['members.view', 'settings.view'],
    },
    project_owner: {
      name: 'Project Owner',
      description: 'Holds every permission in the project.',
      scope: 'project',
      rank: 30,
      permissions: 'all',
      inheritable: false,
      forCreator: true,
    },
    project_admin: {
      name: 'Project Admin',
      description: 'Runs the project and its overrides, but cannot delete it.',
      scope: 'project',
      rank: 40,
      base: 'project_manager',
      permissions: ['overrides.manage', 'reviews.manage', 'audit.view', 'sensitive_data.project.mark'],
      inheritable: false,
    },
    project_manager: {
      name: 'Project Manager',
      description: 'Runs the project’s team and its daily work.',
      scope: 'project',
      rank: 50,
      base: 'project_member',
      permissions: [
        'members.manage',
        'members.invite',
        'projects.edit',
        // #region example
        'crew.rate.edit',
        'schedule.edit',
        'scripts.edit',
        'budgets.create',
        'budgets.delete',
        'transactions.create',
        'transactions.approve',
        'transactions.reverse',
        'approvals.configure',
        'payments.create',
        'billing.edit',
        // #endregion
      ],
    },
    project_auditor: {
      name: 'Project Auditor',
      description: 'Reads the project’s records and history, and changes nothing.',
      scope: 'project',
      rank: 600,
      base: 'project_viewer',
      permissions: [
        'audit.view',
        // #region example
        'crew.view',
        'budgets.lines.view_all',
        'payments.view',
        'billing.view',
        // #endregion
      ],
    },
    project_member: {
      name: 'Project Member',
      description: 'Works in the project and sees its team.',
      scope: 'project',
      rank: 700,
      base: 'project_viewer',
      permissions: [
        'members.view',
        'delegations.create',
        // #region example
        'crew.view',
        'scripts.view',
        // #endregion
      ],
    },
    project_viewer: {
      name: 'Project Viewer',
      description: 'Opens the project, and changes nothing.',
      scope: 'project',
      rank: 800,
      permissions: ['projects.view'],
    },
  },

  menu: {
    project: [
      { key: 'project', label: 'Overview', icon: 'dashboard', path: '', permission: 'projects.view' },
      // #region example
      { key: 'schedule', label: 'Schedule', icon: 'calendar', path: '/schedule', permission: 'projects.view' },
      { key: 'scripts', label: 'Scripts', icon: 'file', path: '/scripts', permission: 'scripts.view' },
      { key: 'crew', label: 'Crew', icon: 'clapperboard', path: '/crew', permission: 'crew.view' },
      {
        key: 'finance',
        label: 'Finance',
        icon: 'landmark',
        permission: 'finance.access',
        children: [
          { key: 'budgets', label: 'Budgets', icon: 'wallet', path: '/budgets', permission: 'budgets.view' },
          {
            key: 'transactions',
            label: 'Transactions',
            icon: 'receipt',
            path: '/transactions',
            permission: 'transactions.view',
          },
          { key: 'inbox', label: 'Inbox', icon: 'inbox', path: '/inbox', permission: 'transactions.approve' },
          { key: 'payments', label: 'Payments', icon: 'banknote', path: '/payments', permission: 'payments.view' },
          { key: 'billing', label: 'Billing', icon: 'file', path: '/billing', permission: 'billing.view' },
          {
            key: 'approvers',
            label: 'Approvers',
            icon: 'steps',
            path: '/approvers',
            permission: 'approvals.configure',
          },
        ],
      },
      // #endregion
      { key: 'team', label: 'Team', icon: 'users', path: '/team', permission: 'members.view' },
      {
        key: 'project-past-access',
        label: 'Who had access',
        icon: 'clock',
        path: '/past-access',
        permission: 'audit.view',
      },
      { key: 'project-history', label: 'History', icon: 'history', path: '/history', permission: 'audit.view' },
    ],
    organization: [
      { key: 'home', label: 'Home', icon: 'home', path: '' },
      { key: 'projects', label: 'Projects', icon: 'folder', path: '/projects' },
      // #region example
      { key: 'people', label: 'People and vendors', icon: 'building', path: '/people', permission: 'entities.view' },
      { key: 'contacts', label: 'Contacts', icon: 'contact', path: '/contacts' },
      {
        key: 'approval-policy',
        label: 'Approval policy',
        icon: 'steps',
        path: '/approval-policy',
        permission: 'settings.manage',
      },
      // #endregion
      {
        key: 'access',
        label: 'Access',
        icon: 'key',
        children: [
          { key: 'my-access', label: 'My access', icon: 'badge', path: '/my-access' },
          { key: 'requests', label: 'Requests', icon: 'hand', path: '/requests' },
          { key: 'members', label: 'Members', icon: 'users', path: '/members', permission: 'members.view' },
          { key: 'groups', label: 'Groups', icon: 'boxes', path: '/groups', permission: 'members.view' },
          { key: 'roles', label: 'Roles', icon: 'shield', path: '/roles', permission: 'roles.view' },
          { key: 'matrix', label: 'Role matrix', icon: 'grid', path: '/roles/matrix', permission: 'roles.view' },
          { key: 'delegations', label: 'Delegations', icon: 'handshake', path: '/delegations' },
          { key: 'explain', label: 'Explain access', icon: 'question', path: '/explain' },
        ],
      },
      {
        key: 'oversight',
        label: 'Oversight',
        icon: 'eye',
        children: [
          { key: 'reviews', label: 'Reviews', icon: 'clipboard', path: '/reviews' },
          { key: 'duties', label: 'Duties', icon: 'split', path: '/duties', permission: 'members.access.view' },
          { key: 'past-access', label: 'Past access', icon: 'clock', path: '/past-access', permission: 'audit.view' },
          { key: 'audit', label: 'Audit log', icon: 'history', path: '/audit', permission: 'audit.view' },
        ],
      },
      { key: 'settings', label: 'Settings', icon: 'settings', path: '/settings', permission: 'settings.view' },
    ],
  },
});

export const exceptions: AccessExceptions = {
  unenforced: {
    // #region example
    'crew.access': 'Every crew key implies it, so a deny of it shuts the whole module.',
    // #endregion
  },
  publicEntries: [
    ...['/sign-in', '/sign-up', '/forgot-password', '/check-mail', '/auth/confirm', '/invite'],
    ...['GET /auth/sign-in/[provider]', 'GET /auth/callback', 'GET /api/health'],
    // The Data API checks the token itself, which saves every open tab a call to Auth.
    'GET /api/access/version',
    ...['signInAction', 'demoSignInAction', 'signUpAction', 'forgotPasswordAction', 'confirmAction'].map(
      (name) => `app/(auth)/actions.ts#${name}`,
    ),
    'components/shell/actions.ts#signOutAction',
  ],
};
