import pg from "pg";

/**
 * Any PostgreSQL login may by default make temporary tables and large objects, take advisory locks,
 * and enter other databases. On a server that is ours alone, a BI login gets none of that.
 */
export async function withdrawPublicRights(url: string): Promise<void> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    await client.query(`
      DO $$ DECLARE routine regprocedure; BEGIN
        IF NOT has_database_privilege('public', current_database(), 'TEMPORARY') THEN RETURN; END IF;
        EXECUTE format('REVOKE TEMPORARY ON DATABASE %I FROM PUBLIC', current_database());
        REVOKE ALL ON DATABASE postgres, template1 FROM PUBLIC;
        FOR routine IN SELECT oid FROM pg_proc WHERE proname ~ '^(lo_(creat|from_bytea)|pg_(try_)?advisory|pg_logical_emit_message)' LOOP
          EXECUTE format('REVOKE EXECUTE ON FUNCTION %s FROM PUBLIC', routine);
        END LOOP;
      END $$`);
  } finally {
    await client.end();
  }
}
