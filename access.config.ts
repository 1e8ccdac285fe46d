import { defineAccess } from './lib/access/define';

// The one source of permissions, system roles and the menu. After a change, run `npx gatehouse sync`.
//
// A project shows only to holders of projects.view, so let your own project permissions imply it.

const members = { module: 'Members', scope: 'project', administrative: true } as const;
const roles = { module: 'Roles', scope: 'organization', administrative: true } as const;
const projects = { module: 'Projects', scope: 'project', administrative: true } as const;
const settings = { module: 'Organization', scope: 'organization', administrative: true } as const;
const budgets = { module: 'Budgets', scope: 'project' } as const;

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

    // The example
    'budgets.view': { ...budgets, description: 'See budgets', implies: ['projects.view'] },
    'budgets.create': { ...budgets, description: 'Create budgets', implies: ['budgets.view'] },
    'budgets.edit': { ...budgets, description: 'Edit budgets', implies: ['budgets.view'] },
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
      permissions: ['settings.manage', 'projects.create', 'roles.view'],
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
      permissions: ['overrides.manage', 'audit.view'],
      inheritable: false,
    },
    project_manager: {
      name: 'Project Manager',
      description: 'Runs the project’s team and its daily work.',
      scope: 'project',
      rank: 50,
      base: 'project_member',
      permissions: ['members.manage', 'members.invite', 'projects.edit', 'budgets.create', 'budgets.edit'],
    },
    project_auditor: {
      name: 'Project Auditor',
      description: 'Reads the project’s records and history, and changes nothing.',
      scope: 'project',
      rank: 600,
      base: 'project_viewer',
      permissions: ['audit.view', 'budgets.view'],
    },
    project_member: {
      name: 'Project Member',
      description: 'Works in the project and sees its team.',
      scope: 'project',
      rank: 700,
      base: 'project_viewer',
      permissions: ['members.view', 'delegations.create'],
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
      {
        key: 'finance',
        label: 'Finance',
        icon: 'landmark',
        children: [{ key: 'budgets', label: 'Budgets', icon: 'wallet', path: '/budgets', permission: 'budgets.view' }],
      },
      { key: 'team', label: 'Team', icon: 'users', path: '/team', permission: 'members.view' },
    ],
    organization: [
      { key: 'home', label: 'Home', icon: 'home', path: '' },
      { key: 'projects', label: 'Projects', icon: 'folder', path: '/projects' },
      {
        key: 'access',
        label: 'Access',
        icon: 'key',
        children: [
          { key: 'members', label: 'Members', icon: 'users', path: '/members', permission: 'members.view' },
          { key: 'roles', label: 'Roles', icon: 'shield', path: '/roles', permission: 'roles.view' },
          { key: 'matrix', label: 'Role matrix', icon: 'grid', path: '/roles/matrix', permission: 'roles.view' },
        ],
      },
    ],
  },
});
