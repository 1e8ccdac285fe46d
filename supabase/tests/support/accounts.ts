/** A template tag that runs one statement as Auth's own role, which has no privilege outside its schema. */
export const asAuth =
  (sql) =>
  (strings, ...values) =>
    sql.begin(async (tx) => {
      await tx`set local role supabase_auth_admin`;
      return await tx(strings, ...values);
    });

/** Deletes an account as Auth does. Resolves to the number of rows. */
export const deleteAccount = async (sql, id) => (await asAuth(sql)`delete from auth.users where id = ${id}`).count;
