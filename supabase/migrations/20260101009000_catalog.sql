-- Generated from access.config.ts by `gatehouse sync`. Edit that file, not this one.

call private.load_catalog($catalog${
  "permissions": [
    {"key":"projects.view","scope":"project","module":"Projects","description":"Open the project","is_delegable":true,"is_administrative":true,"sort_order":0},
    {"key":"projects.edit","scope":"project","module":"Projects","description":"Rename and archive the project","is_delegable":false,"is_administrative":true,"sort_order":1},
    {"key":"projects.delete","scope":"project","module":"Projects","description":"Delete the project","is_delegable":false,"is_administrative":true,"sort_order":2},
    {"key":"projects.create","scope":"organization","module":"Projects","description":"Create projects","is_delegable":false,"is_administrative":true,"sort_order":3},
    {"key":"members.view","scope":"project","module":"Members","description":"See members and their roles","is_delegable":false,"is_administrative":true,"sort_order":4},
    {"key":"members.access.view","scope":"project","module":"Members","description":"See members’ overrides and permissions","is_delegable":false,"is_administrative":true,"sort_order":5},
    {"key":"members.invite","scope":"project","module":"Members","description":"Invite people","is_delegable":false,"is_administrative":true,"sort_order":6},
    {"key":"members.manage","scope":"project","module":"Members","description":"Manage members and assign roles","is_delegable":false,"is_administrative":true,"sort_order":7},
    {"key":"overrides.manage","scope":"project","module":"Members","description":"Set and lift overrides","is_delegable":false,"is_administrative":true,"sort_order":8},
    {"key":"delegations.create","scope":"project","module":"Members","description":"Lend own permissions to a colleague","is_delegable":false,"is_administrative":true,"sort_order":9},
    {"key":"roles.view","scope":"organization","module":"Roles","description":"See roles","is_delegable":false,"is_administrative":true,"sort_order":10},
    {"key":"roles.manage","scope":"organization","module":"Roles","description":"Create, edit and delete roles","is_delegable":false,"is_administrative":true,"sort_order":11},
    {"key":"settings.view","scope":"organization","module":"Organization","description":"See settings","is_delegable":false,"is_administrative":true,"sort_order":12},
    {"key":"settings.manage","scope":"organization","module":"Organization","description":"Change settings","is_delegable":false,"is_administrative":true,"sort_order":13},
    {"key":"audit.view","scope":"project","module":"Organization","description":"Read the audit log","is_delegable":false,"is_administrative":true,"sort_order":14},
    {"key":"budgets.view","scope":"project","module":"Budgets","description":"See budgets","is_delegable":true,"is_administrative":false,"sort_order":15},
    {"key":"budgets.create","scope":"project","module":"Budgets","description":"Create budgets","is_delegable":true,"is_administrative":false,"sort_order":16},
    {"key":"budgets.edit","scope":"project","module":"Budgets","description":"Edit budgets","is_delegable":true,"is_administrative":false,"sort_order":17}
  ],
  "implications": [
    {"permission_key":"projects.edit","implied_key":"projects.view"},
    {"permission_key":"projects.delete","implied_key":"projects.view"},
    {"permission_key":"members.access.view","implied_key":"members.view"},
    {"permission_key":"members.invite","implied_key":"members.view"},
    {"permission_key":"members.manage","implied_key":"members.access.view"},
    {"permission_key":"overrides.manage","implied_key":"members.access.view"},
    {"permission_key":"roles.manage","implied_key":"roles.view"},
    {"permission_key":"settings.manage","implied_key":"settings.view"},
    {"permission_key":"audit.view","implied_key":"members.access.view"},
    {"permission_key":"audit.view","implied_key":"projects.view"},
    {"permission_key":"budgets.view","implied_key":"projects.view"},
    {"permission_key":"budgets.create","implied_key":"budgets.view"},
    {"permission_key":"budgets.edit","implied_key":"budgets.view"}
  ],
  "roles": [
    {"key":"owner","name":"Owner","description":"Holds every permission, in every project.","scope":"organization","rank":1,"base":null,"is_inheritable":false,"is_for_creator":true,"permissions":["projects.view","projects.edit","projects.delete","projects.create","members.view","members.access.view","members.invite","members.manage","overrides.manage","delegations.create","roles.view","roles.manage","settings.view","settings.manage","audit.view","budgets.view","budgets.create","budgets.edit"]},
    {"key":"manager","name":"Manager","description":"Runs members, settings and every project, but does not edit roles.","scope":"organization","rank":20,"base":"project_manager","is_inheritable":true,"is_for_creator":false,"permissions":["settings.manage","projects.create","roles.view"]},
    {"key":"member","name":"Member","description":"Sees colleagues and settings, and no project until assigned to one.","scope":"organization","rank":900,"base":null,"is_inheritable":true,"is_for_creator":false,"permissions":["members.view","settings.view"]},
    {"key":"project_owner","name":"Project Owner","description":"Holds every permission in the project.","scope":"project","rank":30,"base":null,"is_inheritable":false,"is_for_creator":true,"permissions":["projects.view","projects.edit","projects.delete","members.view","members.access.view","members.invite","members.manage","overrides.manage","delegations.create","audit.view","budgets.view","budgets.create","budgets.edit"]},
    {"key":"project_admin","name":"Project Admin","description":"Runs the project and its overrides, but cannot delete it.","scope":"project","rank":40,"base":"project_manager","is_inheritable":false,"is_for_creator":false,"permissions":["overrides.manage","audit.view"]},
    {"key":"project_manager","name":"Project Manager","description":"Runs the project’s team and its daily work.","scope":"project","rank":50,"base":"project_member","is_inheritable":true,"is_for_creator":false,"permissions":["members.manage","members.invite","projects.edit","budgets.create","budgets.edit"]},
    {"key":"project_auditor","name":"Project Auditor","description":"Reads the project’s records and history, and changes nothing.","scope":"project","rank":600,"base":"project_viewer","is_inheritable":true,"is_for_creator":false,"permissions":["audit.view","budgets.view"]},
    {"key":"project_member","name":"Project Member","description":"Works in the project and sees its team.","scope":"project","rank":700,"base":"project_viewer","is_inheritable":true,"is_for_creator":false,"permissions":["members.view","delegations.create"]},
    {"key":"project_viewer","name":"Project Viewer","description":"Opens the project, and changes nothing.","scope":"project","rank":800,"base":null,"is_inheritable":true,"is_for_creator":false,"permissions":["projects.view"]}
  ],
  "menu": [
    {"key":"project","parent_key":null,"scope":"project","label":"Overview","icon":"dashboard","path":"","permission_key":"projects.view","is_active":true,"sort_order":0},
    {"key":"finance","parent_key":null,"scope":"project","label":"Finance","icon":"landmark","path":null,"permission_key":null,"is_active":true,"sort_order":1},
    {"key":"budgets","parent_key":"finance","scope":"project","label":"Budgets","icon":"wallet","path":"/budgets","permission_key":"budgets.view","is_active":true,"sort_order":2},
    {"key":"team","parent_key":null,"scope":"project","label":"Team","icon":"users","path":"/team","permission_key":"members.view","is_active":true,"sort_order":3},
    {"key":"home","parent_key":null,"scope":"organization","label":"Home","icon":"home","path":"","permission_key":null,"is_active":true,"sort_order":4},
    {"key":"projects","parent_key":null,"scope":"organization","label":"Projects","icon":"folder","path":"/projects","permission_key":null,"is_active":true,"sort_order":5},
    {"key":"access","parent_key":null,"scope":"organization","label":"Access","icon":"key","path":null,"permission_key":null,"is_active":true,"sort_order":6},
    {"key":"members","parent_key":"access","scope":"organization","label":"Members","icon":"users","path":"/members","permission_key":"members.view","is_active":true,"sort_order":7},
    {"key":"roles","parent_key":"access","scope":"organization","label":"Roles","icon":"shield","path":"/roles","permission_key":"roles.view","is_active":true,"sort_order":8},
    {"key":"matrix","parent_key":"access","scope":"organization","label":"Role matrix","icon":"grid","path":"/roles/matrix","permission_key":"roles.view","is_active":true,"sort_order":9}
  ]
}$catalog$);
