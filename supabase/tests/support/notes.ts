/** Adds a chain of project keys to the catalog: notes.publish → notes.edit → notes.view → projects.view. */
export const addNoteKeys = (sql) =>
  sql.unsafe(`
    insert into permissions (key, description)
    values ('notes.view', 'Read notes'), ('notes.edit', 'Edit notes'), ('notes.publish', 'Publish notes');
    insert into permission_implications
    values ('notes.publish', 'notes.edit'), ('notes.edit', 'notes.view'), ('notes.view', 'projects.view')`);
